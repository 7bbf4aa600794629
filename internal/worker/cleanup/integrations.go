package cleanup

import (
	"context"
	"errors"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/store"
	"github.com/signoff-pm/signoff/internal/worker"
)

// integrations turns off the organization's keys and webhooks whose creators can no longer act as
// admins. The events notify the owners.
func (c cleaner) integrations(ctx context.Context) error {
	return errors.Join(
		worker.Each(ctx, c.Deps, store.MembersOf(c.scope.Org), func(member *domain.Member) error {
			if member.Key == nil || !member.Key.Active {
				return nil
			}
			return c.key(ctx, member.User.ID)
		}),
		worker.Each(ctx, c.Deps, store.WebhooksOf(c.scope.Org), func(webhook *domain.Webhook) error {
			return c.webhook(ctx, webhook.ID)
		}),
	)
}

func (c cleaner) key(ctx context.Context, userID string) error {
	return repair(ctx, c, store.Member(c.scope.Org, userID), func(s *store.Session, member *domain.Member) error {
		if member.Key == nil {
			return nil
		}
		off, err := c.suspend(ctx, s, &member.Key.Switch, domain.APIKeySuspended, userID, member.Key.Name)
		if off {
			member.Touch(s.Now)
			store.Members.Put(s, member)
		}
		return err
	})
}

func (c cleaner) webhook(ctx context.Context, id string) error {
	return repair(ctx, c, store.Webhook(c.scope.Org, id), func(s *store.Session, webhook *domain.Webhook) error {
		off, err := c.suspend(ctx, s, &webhook.Switch, domain.WebhookSuspended, id, webhook.Host())
		if off {
			webhook.Touch(s.Now)
			store.Webhooks.Put(s, webhook)
		}
		return err
	})
}

// suspend turns off a switch whose grant has ended, or whose creator is read-only and could
// otherwise keep writing through it. It reports whether it did.
func (c cleaner) suspend(ctx context.Context, s *store.Session, sw *domain.Switch, kind domain.EventType, id, name string) (bool, error) {
	if !sw.Active {
		return false, nil
	}
	if sw.On(store.Org(c.scope.Org).In(s)) {
		if creator, err := store.User(sw.Creator.ID).Get(ctx, s); creator == nil || !creator.Readonly() {
			return false, err
		}
	}
	var changes domain.Changes
	domain.Set(&changes, "active", &sw.Active, new(false))
	s.Emit(c.scope, kind, nil, id, domain.EventData{Name: name, Changes: changes, Users: []domain.Person{sw.Creator.Person}})
	return true, nil
}

// serviceAccount deletes the directory account of a deleted key. Its profile stays, so that a token
// that has not expired cannot create a new one.
func (c cleaner) serviceAccount(ctx context.Context, userID string) error {
	s := c.Store.Begin()
	if err := s.Load(ctx, store.FactsOf(userID, c.scope)); err != nil {
		return err
	}
	facts := s.Facts(userID, c.scope)
	if facts.User == nil || facts.User.ServiceOrg != c.scope.Org || facts.Member != nil {
		return nil
	}
	return c.Directory.Delete(ctx, facts.User.Login)
}
