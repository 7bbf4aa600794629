package erasure

import (
	"context"
	"errors"
	"slices"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/store"
	"github.com/signoff-pm/signoff/internal/worker"
)

// eraseInvitesTo erases an address from the invites that were made while an account had it, or before.
func eraseInvitesTo(ctx context.Context, deps worker.Deps, address domain.HeldAddress) error {
	return worker.Each(ctx, deps, store.AllInvitesTo(address.Hash), func(invite *domain.Invite) error {
		if invite.CreatedAt.After(address.Until) {
			return nil
		}
		// The invite itself comes last, since a run that is cut short finds the rest through it.
		if err := eraseCopies(ctx, deps, invite); err != nil {
			return err
		}
		return worker.Rewrite(ctx, deps, store.Invites.Of(invite), func(s *store.Session, invite *domain.Invite) error {
			return s.EraseInvitedAddress(ctx, invite)
		})
	})
}

// eraseCopies erases an invite's address from its links, its events and the stored answers that show it.
func eraseCopies(ctx context.Context, deps worker.Deps, invite *domain.Invite) error {
	scope := domain.Scope{Org: invite.Org}
	links := worker.Each(ctx, deps, store.InviteLinksOf(invite.Org), func(link *domain.InviteLink) error {
		if link.InviteID != invite.ID {
			return nil
		}
		return worker.Rewrite(ctx, deps, store.InviteLinks.Of(link), func(s *store.Session, link *domain.InviteLink) error {
			link.Email = domain.ErasedEmail
			store.InviteLinks.Put(s, link)
			return nil
		})
	})
	events := worker.PagesFrom(ctx, deps, store.Log(scope), domain.IDsSince(invite.ID, indexLag), func(_ *store.Session, page []*domain.Event) error {
		page = slices.DeleteFunc(page, func(event *domain.Event) bool { return event.Subject.ID != invite.ID })
		return worker.InTurn(ctx, page, func(event *domain.Event) error {
			return worker.Rewrite(ctx, deps, store.Event(scope, event.ID), func(s *store.Session, event *domain.Event) error {
				event.Data.Email = domain.ErasedEmail
				s.RewriteEvent(event)
				return nil
			})
		})
	})
	replays := eraseInReplays(ctx, deps, invite.ID, func(*store.Session) (erasedFields, error) {
		return erasedFields{"email": jsonText(domain.ErasedEmail)}, nil
	})
	return errors.Join(links, events, replays)
}
