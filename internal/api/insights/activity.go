package insights

import (
	"context"
	"strings"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/rest"
	"github.com/signoff-pm/signoff/internal/store"
)

type events = rest.Listing[domain.Event, domain.Event]

func projectActivity(c *rest.Call, _ *rest.Paging) events {
	return visible(c, store.ProjectActivity(c.Scope))
}

func taskActivity(c *rest.Call, _ *rest.Paging) events {
	listing := visible(c, store.TaskActivity(c.Scope, c.Params.Number))
	listing.Check = func(ctx context.Context, _ []*domain.Event) error { return discussion(c).Remember(ctx, c.Store) }
	return listing
}

func discussion(c *rest.Call) store.Discussion { return store.DiscussionOf(c.Scope, c.Params.Number) }

func prefetchDiscussion(c *rest.Call, _ *rest.Paging) store.Source { return discussion(c) }

func visible(c *rest.Call, from store.List[domain.Event]) events {
	taskOf := func(event *domain.Event) store.Ref[domain.Task] { return store.Task(c.Scope, event.Data.Task.Number) }
	return events{
		From: from,
		Then: func(event *domain.Event) store.Source {
			if event.Data.Report == nil {
				return store.QuotedBy(event)
			}
			return store.Sources{store.QuotedBy(event), taskOf(event)} // the task decides who sees the report
		},
		Show: func(event *domain.Event) *domain.Event {
			var task *domain.Task
			if event.Data.Report != nil {
				task = taskOf(event).In(c.Store)
			}
			redacted, _ := c.Store.Redacted(event)
			if shown, ok := c.Event(redacted, task); ok {
				return &shown
			}
			return nil
		},
	}
}

// redacted hides deleted text that a worker has yet to erase.
func redacted(c *rest.Call, event *domain.Event) *domain.Event {
	shown, _ := c.Store.Redacted(event)
	return &shown
}

type auditQuery struct {
	rest.Paging
	Actor string `json:"actor,omitempty" format:"handle"`
	Type  string `json:"type,omitempty" format:"line" example:"member.*" doc:"One type of event, or all of one subject."`
}

func audit(c *rest.Call, in *auditQuery) events {
	return events{
		From: store.Audit(c.Scope.Org).Search(in.Actor != "" || in.Type != ""),
		Narrow: func(_ context.Context, list store.List[domain.Event]) (store.List[domain.Event], error) {
			if in.Type != "" && !domain.SelectsOrgEvents(in.Type) {
				return list, domain.ErrInvalid.At("query.type", "must be a type of event such as task.created, or task.*")
			}
			return list, nil
		},
		Keep: func(event *domain.Event) bool {
			actor := domain.Value(event.Actor)
			return (in.Type == "" || event.Type.Matches(in.Type)) &&
				(in.Actor == "" || actor.ID == in.Actor || strings.EqualFold(actor.Username, in.Actor))
		},
		Then: store.QuotedBy,
		Show: func(event *domain.Event) *domain.Event { return redacted(c, event) },
	}
}
