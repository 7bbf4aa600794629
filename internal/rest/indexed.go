package rest

import (
	"context"
	"time"

	"github.com/signoff-pm/signoff/internal/domain"
)

// ErrIndexing is the answer while what a request needs is still being indexed.
var ErrIndexing = domain.ErrIndexing.After(5 * time.Second)

// RequireIndexed refuses a request that needs the summaries or the search index of a project from
// release 1, until the backfill has made them. It asks for that project to come first.
func (c *Call) RequireIndexed(ctx context.Context, project *domain.Project) error {
	if project.Indexed {
		return nil
	}
	if err := c.Server.Store.AskForRebuild(ctx, project.Scope, ""); err != nil {
		return err
	}
	return ErrIndexing
}
