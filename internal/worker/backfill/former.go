package backfill

import (
	"context"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/store"
	"github.com/signoff-pm/signoff/internal/worker"
)

// formerMembersPage records who has left, from the organization's events. Those do not say when a
// membership began, so its end stands for that too.
func formerMembersPage(ctx context.Context, deps worker.Deps, scope domain.Scope, position string) (next string, changed bool, err error) {
	left := func(event *domain.Event) bool { return event.Type == domain.MemberRemoved }
	ref := func(event *domain.Event) store.Ref[domain.Event] { return store.Event(scope, event.ID) }
	return upgradePage(ctx, deps, store.Log(scope), position, left, ref, func(s *store.Session, event *domain.Event) (bool, error) {
		person, at := event.Data.Users[0], event.OccurredAt
		known, user := store.FormerMember(scope.Org, person), store.User(person.ID)
		if err := s.Load(ctx, known, user); err != nil {
			return false, err
		}
		if user.In(s) == nil || user.In(s).Service() || !domain.Value(known.In(s)).LeftAt.Before(at) {
			return false, nil
		}
		retained, err := s.Retained(ctx, scope)
		if retained {
			s.NoteLeaving(&domain.FormerMember{Org: scope.Org, User: person, Role: domain.OrgRole(event.Data.Role), JoinedAt: at, LeftAt: at})
		}
		return retained, err
	})
}
