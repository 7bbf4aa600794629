package tasks

import (
	"context"
	"slices"
	"strings"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/rest"
	"github.com/signoff-pm/signoff/internal/rules"
	"github.com/signoff-pm/signoff/internal/store"
)

// TaskFilter selects tasks. All that is given must hold.
type TaskFilter struct {
	Status       domain.TaskStatus `json:"status,omitempty" enum:"pending,in_progress,under_review,done"`
	Priority     domain.Priority   `json:"priority,omitempty" enum:"low,medium,high"`
	Assignee     string            `json:"assignee,omitempty" format:"handle" doc:"Also takes me."`
	Label        string            `json:"label,omitempty" format:"search" example:"copy"`
	CollectionID string            `json:"collectionId,omitempty" format:"uuid"`
	DueBefore    domain.Date       `json:"dueBefore,omitempty" format:"date" doc:"Due on an earlier day than this."`
	Q            string            `json:"q,omitempty" format:"search" doc:"Anywhere in the title."`
}

type taskQuery struct {
	rest.Paging
	TaskFilter
}

func (f *TaskFilter) keeps(c *rest.Call, task *domain.Task) bool {
	isAssignee := func(person domain.Person) bool {
		return person.ID == f.Assignee || strings.EqualFold(person.Username, f.Assignee) || (f.Assignee == "me" && person.ID == c.User.ID)
	}
	return (f.Status == "" || task.Status == f.Status) &&
		(f.Priority == "" || task.Priority == f.Priority) &&
		(f.Assignee == "" || slices.ContainsFunc(c.Assignees(task.Assignees()), isAssignee)) &&
		(f.Label == "" || domain.HasLabel(task.Labels, f.Label)) &&
		(f.DueBefore == "" || (task.Due != "" && task.Due < f.DueBefore)) &&
		(f.Q == "" || strings.Contains(domain.Fold(task.Title), domain.Fold(f.Q))) &&
		f.mayBeInCollection(c, task)
}

// mayBeInCollection applies the collection filter. A subtask passes until its parent, which has the
// collection, is loaded.
func (f *TaskFilter) mayBeInCollection(c *rest.Call, task *domain.Task) bool {
	if f.CollectionID == "" {
		return true
	}
	id, known := collectionOf(c.Store, task)
	return !known || id == f.CollectionID
}

func list(c *rest.Call, in *taskQuery) rest.Listing[domain.Task, Task] {
	listing := visible(c, store.TasksOf(c.Scope).SearchInSteps(in.TaskFilter != TaskFilter{}))
	listing.Keep = func(task *domain.Task) bool {
		// Ending a lapsed assignment withdraws its pending report, which can move the task to in progress.
		return in.keeps(c, task) || (in.Status == domain.InProgress && c.MayHaveLapsed(task))
	}
	listing.Show = func(task *domain.Task) *Task {
		// Filter again: the parent has been loaded and lapsed assignments have been ended since Keep ran.
		if !in.keeps(c, task) {
			return nil
		}
		return show(c.Store, c.Facts, task)
	}
	return listing
}

func listChildren(c *rest.Call, _ *rest.Paging) rest.Listing[domain.Task, Task] {
	return visible(c, store.TasksIn(c.Scope, c.Place()))
}

func visible(c *rest.Call, from store.List[domain.Task]) rest.Listing[domain.Task, Task] {
	return rest.Listing[domain.Task, Task]{
		From: from,
		Narrow: func(ctx context.Context, all store.List[domain.Task]) (store.List[domain.Task], error) {
			return narrow(ctx, c, all)
		},
		Check: func(ctx context.Context, tasks []*domain.Task) error {
			if err := c.EndLapsedAssignments(ctx, tasks); err != nil {
				return err
			}
			return rules.FillInOutcomes(ctx, c.Store, tasks...)
		},
		Then: above,
		Show: func(task *domain.Task) *Task { return show(c.Store, c.Facts, task) },
	}
}

// narrow cuts a list down to what a guest sees, without reading the rest.
func narrow(ctx context.Context, c *rest.Call, all store.List[domain.Task]) (store.List[domain.Task], error) {
	if !c.Guest() {
		return all, nil
	}
	tasks, err := c.Store.TasksByNumber(ctx, c.Scope, c.GuestTaskNumbers())
	return all.Among(tasks), err
}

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
				return above(task)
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
			return show(c.Store, f, task)
		},
	}
}
