package projects

import (
	"context"
	"slices"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/rest"
	"github.com/signoff-pm/signoff/internal/store"
)

// Workflow is the columns of a project's board, in order.
type Workflow struct {
	Columns []domain.Column `json:"columns"`
	Version int             `json:"version" example:"1" doc:"Its own, apart from the project's. Also sent as the ETag."`
}

var _ rest.Versioned = (*Workflow)(nil)

// CurrentVersion gives the ETag.
func (w *Workflow) CurrentVersion() int { return w.Version }

func showWorkflow(project *domain.Project) Workflow {
	return Workflow{Columns: project.Workflow.Columns, Version: project.Workflow.Version}
}

func getWorkflow(_ context.Context, c *rest.Call, _ *rest.None) (*Workflow, error) {
	return new(showWorkflow(c.Project)), nil
}

// NewWorkflow is all the columns that a board is to have.
type NewWorkflow struct {
	Columns []NewColumn `json:"columns" maxItems:"20" doc:"At least one for each status."`
	Version int         `json:"version,omitempty" doc:"Ignored, so that what was read can be sent back. Use If-Match."`
}

// NewColumn is a column to keep or to add.
type NewColumn struct {
	ID     string            `json:"id,omitempty" pattern:"^[A-Za-z0-9_-]{1,64}$" example:"pending" doc:"Left out, the column is new and gets one."`
	Name   string            `json:"name" format:"line" example:"To do"`
	Status domain.TaskStatus `json:"status" enum:"pending,in_progress,under_review,done"`
}

func replaceWorkflow(ctx context.Context, c *rest.Call, in *NewWorkflow) (*Workflow, error) {
	columns := make([]domain.Column, len(in.Columns))
	for i, column := range in.Columns {
		columns[i] = domain.Column(column)
	}
	workflow, old := &c.Project.Workflow, c.Project.Workflow
	dropped, err := workflow.Replace(columns)
	if err != nil {
		return nil, err
	}
	var changes domain.Changes
	if domain.Set(&changes, "columns", new(old.Columns), &workflow.Columns); len(changes) == 0 {
		return getWorkflow(ctx, c, nil)
	}
	if len(dropped) > 0 {
		if err := checkDropped(ctx, c, &old, dropped); err != nil {
			return nil, err
		}
	}
	store.Projects.Put(c.Store, c.Project)
	c.Emit(domain.ProjectWorkflowUpdated, c.Scope.Project, domain.EventData{Name: c.Project.Name, Changes: changes})
	return getWorkflow(ctx, c, nil)
}

// checkDropped refuses to drop a column that shows tasks, and forgets old empty ones.
func checkDropped(ctx context.Context, c *rest.Call, old *domain.Workflow, dropped []domain.Column) error {
	workflow := &c.Project.Workflow
	firstCard := func(column domain.Column) store.List[domain.Task] {
		return store.CardsIn(c.Scope, column.ID).From("", 1)
	}
	err := c.Store.Load(ctx, store.ForEach(workflow.Retired, func(column domain.Column) store.Source { return firstCard(column) }))
	if err != nil {
		return err
	}
	filled := map[string]bool{}
	for _, column := range workflow.Retired {
		cards, _, err := firstCard(column).Page(ctx, c.Store, store.Pick[domain.Task]{})
		if err != nil {
			return err
		}
		filled[column.ID] = len(cards) > 0
	}
	for _, column := range dropped {
		if slices.ContainsFunc(old.Sources(column), func(id string) bool { return filled[id] }) {
			return domain.ErrNotEmpty.Saying("The column %q holds tasks. Move them first.", column.Name)
		}
	}
	workflow.Prune(func(column domain.Column) bool { return filled[column.ID] })
	return nil
}
