package users

import (
	"context"
	"time"

	"github.com/signoff-pm/signoff/internal/rest"
	"github.com/signoff-pm/signoff/internal/rest/people"
	"github.com/signoff-pm/signoff/internal/rules"
)

// signOutState is kept when the handler runs again, to spare it the directory's wait.
type signOutState struct{ cutoff time.Time }

// signOutEverywhere ends the refresh tokens first. If it dies before its commit, the caller's access
// token still works, and they can ask again.
func signOutEverywhere(ctx context.Context, c *rest.Call, _ *rest.None) (_ *rest.None, err error) {
	state := rest.RetryState[signOutState](c)
	if state.cutoff.IsZero() {
		if state.cutoff, err = c.Server.Directory.SignOut(ctx, c.User.Login); err != nil {
			return nil, people.Refusal(err)
		}
	}
	rules.StageSignOut(c.Store, c.User, state.cutoff)
	return nil, nil
}
