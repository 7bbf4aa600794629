package cleanup

import (
	"context"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/rules"
	"github.com/signoff-pm/signoff/internal/store"
)

// clearingAccessChange wraps a step that ends a person's assignments, so that it then removes their
// access change from the scope, which spares later requests a read. The change is read before the
// step and only that one is removed: a newer one may end assignments that the step has already
// checked.
func clearingAccessChange(do personStep) personStep {
	return func(c cleaner, ctx context.Context, userID string) error {
		change, err := rules.AccessChangeOf(ctx, c.Store.Begin(), c.scope, userID)
		if err != nil {
			return err
		}
		if err := do(c, ctx, userID); err != nil || change == (domain.AccessChange{}) {
			return err
		}
		return c.Store.Update(ctx, func(s *store.Session) error {
			if retained, err := s.Retained(ctx, c.scope); !retained {
				return err
			}
			rules.ClearAccessChange(s, c.scope, change)
			return nil
		})
	}
}
