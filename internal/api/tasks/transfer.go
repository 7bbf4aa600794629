package tasks

import (
	"context"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/rest"
	"github.com/signoff-pm/signoff/internal/rest/people"
	"github.com/signoff-pm/signoff/internal/store"
)

// TaskTransfer names a task's next owner.
type TaskTransfer struct {
	User string `json:"user" format:"person"`
}

// prefetchOwner begins the lookup of the person.
func prefetchOwner(c *rest.Call, in *TaskTransfer) store.Source {
	return store.Lookup(c.Scope, in.User)
}

func transfer(ctx context.Context, c *rest.Call, in *TaskTransfer) (*Task, error) {
	found, err := people.InOrg(ctx, c, "body.user", in.User)
	if err != nil {
		return nil, err
	}
	task, successor := c.Task, found[0]
	switch reason := successor.UnfitToOwnTask(); {
	case reason != "":
		return nil, domain.ErrInvalid.At("body.user", reason)
	case successor.Owns(task):
		return get(ctx, c, nil)
	}
	changes := domain.OwnerChange("owner", task.Owner, successor.User.Person)
	task.SetOwner(successor.Member, c.Now)
	task.Transferred = true
	task.Touch(c.Now)
	if _, noted := c.Project.TransferOf(task.Number); task.Children == 0 && !noted {
		c.Store.GuardChildless(task)
	} else {
		if err := c.Project.NoteTransfer(task); err != nil {
			return nil, err
		}
		store.Projects.Put(c.Store, c.Project)
	}
	return save(ctx, c, task, domain.TaskTransferred, domain.EventData{Changes: changes, Users: []domain.Person{task.Owner}})
}
