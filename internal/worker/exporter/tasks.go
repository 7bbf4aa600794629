package exporter

import (
	"cmp"
	"slices"
	"strings"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/rules"
	"github.com/signoff-pm/signoff/internal/store"
)

// parentBatch bounds how many parents are in memory with their long texts.
const parentBatch = 100

// currentTask is a task with what a worker or the backfill has yet to write to it.
type currentTask struct {
	*domain.Task
	collectionID string
	// session is never committed. It holds the reports that ended with a lapsed assignment.
	session *store.Session
}

// tasks yields the tasks and subtasks by number.
func (r *reader) tasks(yield func(currentTask) bool) {
	collections := map[int]string{}
	tasks := newCursor(r, store.TasksOf(r.project.Scope))
	for tasks.nextPage() {
		// Rights are read after the tasks, or a new assignment would look lapsed.
		rights := r.store.Begin()
		factsOf := func(task *domain.Task) store.Source {
			return store.FactsOfAll(rules.PossiblyLapsed(r.org, r.project, task), task.Scope)
		}
		if !r.ok(rights.Load(r.ctx, store.ForEach(tasks.page, factsOf))) || !r.ok(r.findCollections(tasks.page, collections)) {
			return
		}
		for _, task := range tasks.page {
			current := currentTask{Task: task, collectionID: collections[cmp.Or(task.ParentNumber, task.Number)], session: r.store.Begin()}
			if !r.ok(r.fillIn(&current, rights)) || !yield(current) {
				return
			}
		}
	}
}

// findCollections notes the collection of each task that has no parent, by number. It reads only those
// parents that come after the page. The ids are copied, since a decoded string keeps its whole item in memory.
func (r *reader) findCollections(page []*domain.Task, collections map[int]string) error {
	for _, task := range page {
		if task.ParentNumber == 0 {
			collections[task.Number] = strings.Clone(task.CollectionID)
		}
	}
	var unknown []int
	for _, task := range page {
		if _, known := collections[task.ParentNumber]; task.ParentNumber != 0 && !known {
			collections[task.ParentNumber], unknown = "", append(unknown, task.ParentNumber)
		}
	}
	for numbers := range slices.Chunk(unknown, parentBatch) {
		parents, err := r.store.Begin().TasksByNumber(r.ctx, r.project.Scope, numbers)
		if err != nil {
			return err
		}
		for _, parent := range parents {
			collections[parent.Number] = strings.Clone(parent.CollectionID)
		}
	}
	return nil
}

// fillIn reads only for a task with a lapsed assignment, or one whose subtasks release 1 completed.
func (r *reader) fillIn(current *currentTask, rights *store.Session) error {
	if current.Status == domain.Done {
		return rules.FillInOutcomes(r.ctx, current.session, current.Task)
	}
	asListed := current.Task
	for _, person := range rules.PossiblyLapsed(r.org, r.project, asListed) {
		if !rights.Facts(person.ID, asListed.Scope).Lapsed(asListed, person.ID) {
			continue
		}
		task, err := store.Task(asListed.Scope, asListed.Number).Get(r.ctx, current.session)
		if task == nil {
			return err
		}
		current.Task = task
		if err := rules.EndIfLapsed(r.ctx, current.session, task, person.ID); err != nil {
			return err
		}
	}
	return nil
}
