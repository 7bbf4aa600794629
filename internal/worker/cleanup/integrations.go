package cleanup

import (
	"context"
	"errors"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/store"
	"github.com/signoff-pm/signoff/internal/worker"
)

// integrations switches off the organization's keys and webhooks whose creators
// can no longer act as admins, and so tells the owners.
func (t cleaner) integrations(ctx context.Context) error {
	return errors.Join(
		worker.Each(ctx, t.Deps, store.MembersOf(t.scope.Org), func(member *domain.Member) error {
			if member.Key == nil || !member.Key.Active {
				return nil
			}
			return t.key(ctx, member.User.ID)
		}),
		worker.Each(ctx, t.Deps, store.WebhooksOf(t.scope.Org), func(webhook *domain.Webhook) error {
			return t.webhook(ctx, webhook.ID)
		}),
	)
}

func (t cleaner) key(ctx context.Context, userID string) error {
	return repair(ctx, t, store.Member(t.scope.Org, userID), func(s *store.Session, member *domain.Member) error {
		if member.Key == nil {
			return nil
		}
		off, err := t.suspend(ctx, s, &member.Key.Switch, domain.APIKeySuspended, userID, member.Key.Name)
		if off {
			member.Touch(s.Now)
			store.Members.Put(s, member)
		}
		return err
	})
}

func (t cleaner) webhook(ctx context.Context, id string) error {
	return repair(ctx, t, store.Webhook(t.scope.Org, id), func(s *store.Session, webhook *domain.Webhook) error {
		off, err := t.suspend(ctx, s, &webhook.Switch, domain.WebhookSuspended, id, webhook.Host())
		if off {
			webhook.Touch(s.Now)
			store.Webhooks.Put(s, webhook)
		}
		return err
	})
}

// suspend turns off a switch whose mandate has ended, or whose creator may only
// read and could go on writing through it. It reports whether it did.
func (t cleaner) suspend(ctx context.Context, s *store.Session, sw *domain.Switch, kind domain.EventType, id, name string) (bool, error) {
	if !sw.Active {
		return false, nil
	}
	if sw.On(store.Org(t.scope.Org).In(s)) {
		if creator, err := store.User(sw.Creator.ID).Get(ctx, s); creator == nil || !creator.Readonly() {
			return false, err
		}
	}
	var changes domain.Changes
	domain.Set(&changes, "active", &sw.Active, new(false))
	s.Emit(t.scope, kind, nil, id, domain.EventData{Name: name, Changes: changes, Users: []domain.Person{sw.Creator.Person}})
	return true, nil
}

// serviceAccount deletes the directory account of a key that is gone. Its
// profile stays, so that a token still in date cannot make a new one.
func (t cleaner) serviceAccount(ctx context.Context, userID string) error {
	s := t.Store.Begin()
	if err := s.Load(ctx, store.FactsOf(userID, t.scope)); err != nil {
		return err
	}
	facts := s.Facts(userID, t.scope)
	if facts.User == nil || facts.User.ServiceOrg != t.scope.Org || facts.Member != nil {
		return nil
	}
	return t.Directory.Delete(ctx, facts.User.Login)
}
