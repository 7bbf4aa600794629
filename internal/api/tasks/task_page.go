package tasks

import (
	"slices"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/rest"
	"github.com/signoff-pm/signoff/internal/store"
)

// taskPage is a selection's page, with the tasks as they now are.
type taskPage struct {
	*selection
	next    sortKey
	current []ranked
}

func (p *taskPage) offer(t *domain.TaskSummary) {
	if key := p.key(t); p.follows(key) && (p.next.number == 0 || p.compare(key, p.next) <= 0) {
		p.current = append(p.current, ranked{key, t})
	}
}

// tasks returns the page's tasks, as many as have room, and the position that the next page follows.
func (p *taskPage) tasks(c *rest.Call, room int, size func(*domain.Task) int) (tasks []*domain.Task, next string) {
	slices.SortFunc(p.current, func(a, b ranked) int { return p.compare(a.key, b.key) })
	for i, r := range p.current {
		task := store.Task(c.Scope, r.key.number).In(c.Store)
		if room -= size(task); i == p.limit || (room < 0 && i > 0) {
			return tasks, p.current[i-1].key.position()
		}
		tasks = append(tasks, task)
	}
	return tasks, p.next.position()
}

// count returns how many tasks there are on all pages. If this is the only one it is known exactly.
func (p *taskPage) count() int {
	if p.after.number == 0 && p.next.number == 0 {
		return len(p.current)
	}
	return p.total
}
