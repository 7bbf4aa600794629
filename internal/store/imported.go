package store

import (
	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/table"
)

// Imported records what a row of a file, or a sprint that it names, has become. It outlives that, so that
// work which someone has deleted does not come back with the next import.
type Imported struct {
	domain.Scope
	ID        string `json:"id"` // a hash
	Number    int    `json:"number,omitempty"`
	TitleHash string `json:"title,omitempty"` // of the row's, by which another row with its id is noticed
	SectionID string `json:"section,omitempty"`
}

// ImportedItems are written in the same commit as what they name.
var ImportedItems = &Kind[Imported]{name: "imported", bookkeeping: true, place: func(i *Imported) table.Item {
	return table.Item{Key: table.Key{PK: scopePK(i.Scope, importsPart), SK: join("ROW", i.ID)}}
}}

// ImportedAs names the record of a row or a sprint, by its hash.
func ImportedAs(scope domain.Scope, id string) Ref[Imported] {
	return ImportedItems.Of(&Imported{Scope: scope, ID: id})
}

// ImportedIn lists the records of all that has been imported into a project.
func ImportedIn(scope domain.Scope) List[Imported] {
	return ImportedItems.list(table.Query{PK: scopePK(scope, importsPart), Prefix: prefix("ROW")})
}

// ReserveTaskNumbers stages that some numbers are taken, and returns the first. LastTaskNumber must
// have been loaded. People who create tasks move the counter meanwhile: the commit allows for up to
// slack of them, and the numbers that they have not taken are a gap.
func (s *Session) ReserveTaskNumbers(scope domain.Scope, count, slack int64) int64 {
	counter := LastTaskNumber(scope)
	first := int64(domain.Value(counter.In(s))) + slack + 1
	s.require(counter.key, below(numberCount, first, nil))
	s.set(counter.key, numberCount, first+count-1)
	return first
}

// CountNewChild counts a node, open or complete, on a parent that was loaded or is staged as new. Several
// can go into one commit, so a parent that limits its children must have as many as it was read with.
func (s *Session) CountNewChild(child domain.Node) {
	s.GuardParent(child)
	s.addOnParent(child, childCount, 1)
	if !child.Completed {
		s.addOnParent(child, openCount, 1)
	}
	key, limited := nodeKey(child.Scope, child.Parent), childCount
	switch {
	case child.Place.Level == domain.PhaseLevel:
		s.addOnParent(child, phaseCount, 1)
		limited = phaseCount
	case child.Place.Level == domain.TaskLevel && child.Parent.Level != domain.TaskLevel:
		return
	}
	s.require(key, table.Condition{Test: table.CountIs, Count: limited, Value: domain.Value(s.known[key].stored).Counts[limited]})
}

// CountDoneSubtask stages a parent, which may be new, with one more subtask that came in as done.
func (s *Session) CountDoneSubtask(parent *domain.Task, outcome domain.Outcome) {
	parent.DoneSubtasks.Add(outcome, 1)
	tasks.Put(s, parent)
}
