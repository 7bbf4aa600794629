package store

import (
	"cmp"
	"context"
	"strings"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/table"
)

// Sections are the phases and collections.
var Sections = &Kind[domain.Section]{
	name: "section",
	place: func(section *domain.Section) table.Item {
		node := section.Node()
		return table.Item{
			Key: sectionKey(node.Scope, node.Place),
			Lists: table.Key{
				PK: childrenPK(node.Scope, node.Parent),
				SK: join(openFirst(node.Completed), dateOrLast(section.Start), section.ID),
			},
		}
	},
	counts: func(section *domain.Section, counts table.Counts) { section.ChildCounts = childCounts(counts) },
}

func levelName(level domain.Level) string { return strings.ToUpper(string(level)) }

func sectionKey(scope domain.Scope, place domain.Place) table.Key {
	return table.Key{PK: scopePK(scope), SK: join(levelName(place.Level), place.ID)}
}

// childrenPK is where the Lists index keeps a parent's children in their order.
// Of the project's own children it keeps the phases.
func childrenPK(scope domain.Scope, parent domain.Place) string {
	return scopePK(scope, "IN", levelName(parent.Level), parent.ID)
}

// Section names a phase or a collection.
func Section(scope domain.Scope, place domain.Place) Ref[domain.Section] {
	return Sections.at(sectionKey(scope, place))
}

// Phase names a phase.
func Phase(scope domain.Scope, id string) Ref[domain.Section] {
	return Section(scope, domain.Place{Level: domain.PhaseLevel, ID: id})
}

// Collection names a collection.
func Collection(scope domain.Scope, id string) Ref[domain.Section] {
	return Section(scope, domain.Place{Level: domain.CollectionLevel, ID: id})
}

// SectionsIn lists a project's phases or a phase's collections: open first,
// then by start date. It loads the task counts of each.
func SectionsIn(scope domain.Scope, parent domain.Place) List[domain.Section] {
	list := Sections.list(table.Query{Index: table.Lists, PK: childrenPK(scope, parent)})
	list.with = func(item *table.Item) Source {
		level, id, _ := strings.Cut(item.SK, "#")
		return TaskCountsIn(scope, domain.Place{Level: domain.Level(strings.ToLower(level)), ID: id})
	}
	return list
}

// CollectionsOf lists all of a project's collections, oldest first.
func CollectionsOf(scope domain.Scope) List[domain.Section] {
	return sectionsAt(scope, domain.CollectionLevel)
}

// CollectionsOver returns, by task number, the collection that each of some tasks or its parent is in.
func (s *Session) CollectionsOver(ctx context.Context, tasks []*domain.Task) (map[int]*domain.Section, error) {
	root := func(task *domain.Task) Ref[domain.Task] {
		return Task(task.Scope, cmp.Or(task.ParentNumber, task.Number))
	}
	if err := s.Load(ctx, ForEach(tasks, func(task *domain.Task) Source { return root(task) })); err != nil {
		return nil, err
	}
	refs := map[int]Ref[domain.Section]{}
	var sources Sources
	for _, task := range tasks {
		if id := domain.Value(root(task).In(s)).CollectionID; id != "" {
			refs[task.Number] = Collection(task.Scope, id)
			sources = append(sources, refs[task.Number])
		}
	}
	if err := s.Load(ctx, sources); err != nil {
		return nil, err
	}
	collections := make(map[int]*domain.Section, len(refs))
	for number, ref := range refs {
		collections[number] = ref.In(s)
	}
	return collections, nil
}

// sectionsAt lists all of a project's phases or collections, consistently.
func sectionsAt(scope domain.Scope, level domain.Level) List[domain.Section] {
	return Sections.list(table.Query{PK: scopePK(scope), Prefix: prefix(levelName(level))})
}

// AllPhases lists a project's phases by id, consistently.
func AllPhases(scope domain.Scope) List[domain.Section] { return sectionsAt(scope, domain.PhaseLevel) }
