package tasks

import (
	"github.com/signoff-pm/signoff/internal/cards"
	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/rest"
	"github.com/signoff-pm/signoff/internal/store"
)

type myTaskQuery struct {
	rest.Paging
	Open    bool `json:"open,omitempty" doc:"Leaves out what is done."`
	Running bool `json:"running,omitempty" doc:"Only from projects that are in progress and not archived."`
}

func listMine(c *rest.Call, in *myTaskQuery) rest.Listing[store.AssignedTask, Task] {
	taskOf := func(assigned *store.AssignedTask) store.Ref[domain.Task] {
		return store.Task(assigned.Scope, assigned.Number)
	}
	return rest.Listing[store.AssignedTask, Task]{
		From: store.AssignedTasksOf(c.Identity.Subject, in.Open),
		Load: func(assigned *store.AssignedTask) store.Source {
			return store.Sources{store.FactsOf(c.User.ID, assigned.Scope), taskOf(assigned)}
		},
		Then: func(assigned *store.AssignedTask) store.Source {
			if task := taskOf(assigned).In(c.Store); task != nil {
				return cards.Above(task)
			}
			return nil
		},
		Show: func(assigned *store.AssignedTask) *Task {
			f, task := c.FactsIn(assigned.Scope), taskOf(assigned).In(c.Store)
			// The index can lag, so an entry whose Done differs from its task's is out of date.
			if task == nil || assigned.Done != (task.Status == domain.Done) || !f.SeesTask(task.Number) || !f.Assigned(task) {
				return nil
			}
			if in.Running && !f.Project.Running() {
				return nil
			}
			return cards.ShowTask(c.Store, f, task)
		},
	}
}
