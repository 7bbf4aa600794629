package importer

import (
	"context"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/store"
	"github.com/signoff-pm/signoff/internal/transfer/plan"
	"github.com/signoff-pm/signoff/internal/worker"
)

// lookup answers a plan's questions from the store. It reads whole lists, which takes a twentieth of the
// read units that an item for each row would, so that a large file does not throttle its project.
type lookup struct {
	ctx context.Context
	job
}

func (l lookup) Imported(ids []string) ([]plan.Earlier, error) {
	return answer(l, ids, store.ImportedIn(l.scope), func(i *store.Imported) (string, plan.Earlier) {
		return i.ID, plan.Earlier{Number: i.Number, TitleHash: i.TitleHash}
	})
}

func (l lookup) Titles(numbers []int) ([]string, error) {
	return answer(l, numbers, store.TasksOf(l.scope), func(task *domain.Task) (int, string) { return task.Number, task.Title })
}

func (l lookup) Taken(titles []string) ([]bool, error) {
	hashes := make([]string, len(titles))
	for i, title := range titles {
		hashes[i] = store.TitleHash(title)
	}
	return answer(l, hashes, store.TitlesAtTop(l.scope), func(t *store.Title) (string, bool) { return t.Hash, true })
}

// answer returns for each key what the list's item of that key says, or the zero value.
func answer[Key comparable, Item, Value any](l lookup, keys []Key, list store.List[Item], says func(*Item) (Key, Value)) ([]Value, error) {
	if len(keys) == 0 {
		return nil, nil
	}
	places, values := make(map[Key][]int, len(keys)), make([]Value, len(keys))
	for i, key := range keys {
		places[key] = append(places[key], i)
	}
	return values, worker.Pages(l.ctx, l.Deps, list, store.MaxExamined, func(_ *store.Session, page []*Item) error {
		for _, item := range page {
			key, value := says(item)
			for _, i := range places[key] {
				values[i] = value
			}
		}
		return nil
	})
}

func (l lookup) Rights(member domain.Person) (plan.Rights, error) {
	s := l.Store.Begin()
	if err := s.Load(l.ctx, store.FactsOf(member.ID, l.scope)); err != nil {
		return plan.Rights{}, err
	}
	return rightsOf(s, l.scope, member), nil
}

// rightsOf says what a person may be made in a project. Their facts must have been loaded.
func rightsOf(s *store.Session, scope domain.Scope, person domain.Person) plan.Rights {
	facts := s.Facts(person.ID, scope)
	rights := plan.Rights{Unassignable: facts.Unassignable(), Guest: facts.Role() == "" || facts.Guest()}
	if rights.UnfitToReview = rights.Unassignable; facts.InOrg() {
		rights.UnfitToReview = facts.UnfitToReview()
	}
	return rights
}
