package tasks

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/rest"
	"github.com/signoff-pm/signoff/internal/rules"
	"github.com/signoff-pm/signoff/internal/store"
)

// NewSubtask describes a subtask to create, and most of a task.
type NewSubtask struct {
	Title        string          `json:"title" format:"line" example:"Write the launch post"`
	Description  *string         `json:"description,omitempty" format:"text"`
	ReportFormat *string         `json:"reportFormat,omitempty" format:"text" example:"A link to the draft."`
	Priority     domain.Priority `json:"priority,omitempty" enum:"low,medium,high" default:"medium"`
	Points       *int            `json:"points,omitempty" minimum:"0" maximum:"1000" default:"1"`
	Labels       []string        `json:"labels,omitempty" format:"line" maxItems:"20" example:"copy"`
	ColumnID     string          `json:"columnId,omitempty" maxLength:"64" example:"pending" doc:"A column whose status is pending or in_progress. Left out, the first pending one."`
	rest.DateFields
	Assignees []string `json:"assignees,omitempty" format:"person" maxItems:"25"`
	GroupID   string   `json:"groupId,omitempty" format:"uuid" doc:"Also assigns those of this group who may be assigned."`
	Reviewers []string `json:"reviewers,omitempty" format:"person" maxItems:"5" doc:"People with a role in the project, who see and decide the task's reports."`
}

// NewTask describes a task to create.
type NewTask struct {
	NewSubtask
	CollectionID string `json:"collectionId,omitempty" format:"uuid" doc:"Left out, the task is straight under the project."`
}

// prefetchSubtask fetches the reservation of the title, and begins the lookup of the people.
func prefetchSubtask(c *rest.Call, in *NewSubtask) store.Source { return in.sources(c, "") }

// prefetchTask also fetches the collection.
func prefetchTask(c *rest.Call, in *NewTask) store.Source {
	return store.Sources{in.sources(c, in.CollectionID), collection(c, in.CollectionID)}
}

func (in *NewSubtask) sources(c *rest.Call, collectionID string) store.Source {
	task := &domain.Task{Scope: c.Scope, Title: in.Title, CollectionID: collectionID, ParentNumber: c.Params.Number}
	return store.Sources{store.TitleOf(task), named(c, slices.Concat(in.Assignees, in.Reviewers), in.GroupID)}
}

func collection(c *rest.Call, id string) store.Source {
	if id == "" {
		return nil
	}
	return store.Collection(c.Scope, id)
}

func checkCollection(c *rest.Call, id string) error {
	if id != "" && store.Collection(c.Scope, id).In(c.Store) == nil {
		return domain.ErrInvalid.At("body.collectionId", "is not a collection of this project")
	}
	return nil
}

func create(ctx context.Context, c *rest.Call, in *NewTask) (*Task, error) {
	if err := checkCollection(c, in.CollectionID); err != nil {
		return nil, err
	}
	task := in.task(c)
	task.CollectionID = in.CollectionID
	if err := in.place(ctx, c, task); err != nil {
		return nil, err
	}
	return in.save(ctx, c, task)
}

func createSubtask(ctx context.Context, c *rest.Call, in *NewSubtask) (*Task, error) {
	task, parent := in.task(c), c.Task
	task.ParentNumber = parent.Number
	task.SetParentOwnership(parent.Ownership())
	if err := in.place(ctx, c, task); err != nil {
		return nil, err
	}
	var movedDown []domain.Person
	for i := range task.Assignments {
		row := &task.Assignments[i]
		if !c.Store.Facts(row.User.ID, c.Scope).Assigned(parent) {
			continue
		}
		moved, err := parent.MoveDown(row.User.ID)
		if err != nil {
			return nil, err
		}
		if row.FromParent = moved; moved {
			movedDown = append(movedDown, row.User)
		}
	}
	created, err := in.save(ctx, c, task)
	if err != nil || len(movedDown) == 0 {
		return created, err
	}
	c.Emit(domain.TaskAssigneesMovedDown, parent.Key(), domain.EventData{Task: parent.Ref(), Users: movedDown, Subtask: task.Number})
	return created, c.Store.SaveTask(parent)
}

func (in *NewSubtask) task(c *rest.Call) *domain.Task {
	task := &domain.Task{
		Scope: c.Scope, Record: domain.NewRecord(c.Now), Title: in.Title,
		TaskTexts: domain.TaskTexts{Description: in.Description, ReportFormat: in.ReportFormat},
		Status:    domain.Pending, ColumnID: c.Project.Workflow.First(domain.Pending).ID,
		Priority: cmp.Or(in.Priority, domain.Medium), Points: *cmp.Or(in.Points, new(1)), Labels: domain.CleanLabels(in.Labels),
	}
	task.SetOwner(c.Member, c.Now)
	return task
}

// place gives a task its column, dates, parent and people: all that can be refused.
func (in *NewSubtask) place(ctx context.Context, c *rest.Call, task *domain.Task) error {
	if in.ColumnID != "" {
		column, _ := c.Project.Workflow.Column(in.ColumnID)
		if column.Status != domain.Pending && column.Status != domain.InProgress {
			return domain.ErrInvalid.At("body.columnId", "must be a column of this project whose status is pending or in_progress")
		}
		task.Status, task.ColumnID = column.Status, column.ID
	}
	if err := in.Apply(new(domain.Changes), &task.Dates); err != nil {
		return err
	}
	if err := rules.AddChild(ctx, c.Store, task.Node()); err != nil {
		return err
	}
	if c.Store.TitleTaken(task) {
		return domain.ErrTitleTaken
	}
	if _, err := c.Store.People(ctx, c.Scope, slices.Concat(in.Assignees, in.Reviewers)...); err != nil { // one read for both
		return err
	}
	if _, err := assignAll(ctx, c, task, "body.assignees", in.Assignees, in.GroupID); err != nil {
		return err
	}
	return nameReviewers(ctx, c, task, new(domain.Changes), in.Reviewers)
}

// takenNumber is kept when the handler runs again, so that a retry leaves no gap.
type takenNumber struct{ number int }

func (in *NewSubtask) save(ctx context.Context, c *rest.Call, task *domain.Task) (*Task, error) {
	taken := rest.RetryState[takenNumber](c)
	if taken.number == 0 {
		number, err := c.Store.NextTaskNumber(ctx, c.Scope)
		if err != nil {
			return nil, err
		}
		taken.number = number
	}
	task.Number = taken.number
	c.CreatedAt(fmt.Sprintf("/v1/orgs/%s/projects/%s/tasks/%d", task.Org, task.Project, task.Number))
	return save(ctx, c, task, domain.TaskCreated, domain.EventData{Users: task.Assignees()})
}
