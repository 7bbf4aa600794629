package tasks

import (
	"context"

	"github.com/signoff-pm/signoff/internal/access"
	"github.com/signoff-pm/signoff/internal/cards"
	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/rest"
	"github.com/signoff-pm/signoff/internal/rules"
)

// Completion completes a task. It may be left out.
type Completion struct {
	Waiver string `json:"waiver,omitempty" format:"comment" example:"The client accepted it on the phone." doc:"For managers: why the task is done without its reports."`
}

var _ rest.ActionChooser = (*Completion)(nil)

// Action returns what the request is checked as.
func (in *Completion) Action() *access.Action {
	if in.Waiver != "" {
		return access.WaiveTask
	}
	return access.CompleteTask
}

func complete(ctx context.Context, c *rest.Call, in *Completion) (*Task, error) {
	how := rules.Completion{Column: c.Project.Workflow.First(domain.Done)}
	if in.Waiver != "" {
		how.Outcome, how.Reason = domain.OutcomeWaived, in.Waiver
	}
	return signOff(ctx, c, how)
}

// Cancellation says why a task will not be done.
type Cancellation struct {
	Reason string `json:"reason" format:"comment" example:"The launch is off."`
}

func cancel(ctx context.Context, c *rest.Call, in *Cancellation) (*Task, error) {
	return signOff(ctx, c, rules.Completion{Column: c.Project.Workflow.First(domain.Done), Outcome: domain.OutcomeCancelled, Reason: in.Reason})
}

func signOff(ctx context.Context, c *rest.Call, how rules.Completion) (*Task, error) {
	how.By = c.User.Person
	if err := rules.Complete(ctx, c.Store, c.Project, c.Task, how); err != nil {
		return nil, err
	}
	return cards.ShowTask(c.Store, c.Facts, c.Task), nil
}

func reopen(ctx context.Context, c *rest.Call, _ *rest.None) (*Task, error) {
	return reopenInto(ctx, c, c.Project.Workflow.First(domain.InProgress))
}

func reopenInto(ctx context.Context, c *rest.Call, column domain.Column) (*Task, error) {
	if err := rules.Reopen(ctx, c.Store, c.Task, column, c.User.Person); err != nil {
		return nil, err
	}
	return cards.ShowTask(c.Store, c.Facts, c.Task), c.Store.SaveTask(c.Task)
}
