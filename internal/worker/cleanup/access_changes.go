package cleanup

import (
	"context"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/rules"
	"github.com/signoff-pm/signoff/internal/store"
)

// clearingAccessChange makes a chore that ends a person's assignments also take their
// departure off the scope's list, which spares later requests a read. The
// departure is read first: a newer one may have ended what the chore had passed.
func clearingAccessChange(do personStep) personStep {
	return func(t cleaner, ctx context.Context, userID string) error {
		change, err := rules.AccessChangeOf(ctx, t.Store.Begin(), t.scope, userID)
		if err != nil {
			return err
		}
		if err := do(t, ctx, userID); err != nil || change == (domain.AccessChange{}) {
			return err
		}
		return t.Store.Update(ctx, func(s *store.Session) error {
			if retained, err := s.Retained(ctx, t.scope); !retained {
				return err
			}
			rules.ClearAccessChange(s, t.scope, change)
			return nil
		})
	}
}
