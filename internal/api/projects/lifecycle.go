package projects

import (
	"context"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/rest"
)

// transition returns the handler of a step in the lifecycle.
func transition(step domain.Transition) rest.Handler[rest.None, Project] {
	return func(_ context.Context, c *rest.Call, _ *rest.None) (*Project, error) {
		var changes domain.Changes
		domain.Set(&changes, "status", &c.Project.Status, &step.To)
		if step.To == domain.Completed {
			c.Store.CountDone(c.Project.Node())
		}
		return save(c, step.Event, changes)
	}
}

func setArchived(archived bool, kind domain.EventType) rest.Handler[rest.None, Project] {
	return func(_ context.Context, c *rest.Call, _ *rest.None) (*Project, error) {
		var changes domain.Changes
		domain.Set(&changes, "archived", &c.Project.Archived, &archived)
		return save(c, kind, changes)
	}
}
