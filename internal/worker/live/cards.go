package live

import (
	"context"
	"errors"
	"slices"

	"github.com/signoff-pm/signoff/internal/cards"
	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/store"
	"github.com/signoff-pm/signoff/internal/worker"
)

// socketsAtOnce is how many sockets are sent their cards side by side.
const socketsAtOnce = 16

// A change of role can change all of one person's cards. An orgRoleChanges event has that person as
// its subject, and a projectRoleChanges event has them in its users.
var (
	orgRoleChanges     = []domain.EventType{domain.UserRoleChanged, domain.MemberUpdated, domain.MemberRemoved, domain.APIKeyUpdated}
	projectRoleChanges = []domain.EventType{domain.ProjectMemberAdded, domain.ProjectMemberUpdated, domain.ProjectMemberRemoved, domain.ProjectTransferred}
)

// sendCards sends the cards that an event may have changed, as they are now. A repeat does no harm,
// so none is recorded. A socket that is newer than the event gets them too: its client may have read
// the board between the event's time and its commit.
func sendCards(ctx context.Context, deps worker.Deps, event *domain.Event, sockets []*store.Socket) error {
	sockets = slices.DeleteFunc(slices.Clone(sockets), func(socket *store.Socket) bool { return !socket.Cards })
	if len(sockets) == 0 || !slices.Contains(cards.Events, event.Type) {
		return nil
	}
	s, scope, change := deps.Store.Begin(), event.Scope(), cards.ChangeOf(event)
	if err := s.Load(ctx, factsOf(sockets), store.Tasks(scope, change.Named), change.Children()); err != nil {
		return err
	}
	numbers, err := change.Numbers(ctx, s)
	if errors.Is(err, cards.ErrTooMany) {
		return expireCards(ctx, deps, event, sockets)
	} else if err != nil {
		return err
	}
	tasks, err := s.TasksByNumber(ctx, scope, numbers)
	if err == nil {
		err = cards.Prepare(ctx, s, tasks)
	}
	if err != nil {
		return err
	}
	messages := map[*store.Socket][]SocketMessage{}
	for _, socket := range sockets {
		facts := s.Facts(socket.UserID, scope)
		for _, number := range numbers {
			task := store.Task(scope, number).In(s)
			switch card, removed := change.For(facts, number, task); {
			case (!card && !removed) || !signedIn(socket, facts):
			case card:
				messages[socket] = append(messages[socket], SocketMessage{Type: "card", AsOf: cards.AsOf(s), Card: new(cards.Show(s, facts, task))})
			default:
				messages[socket] = append(messages[socket], SocketMessage{Type: "card_removed", AsOf: cards.AsOf(s), Number: number})
			}
		}
	}
	return worker.Join(worker.SideBySide(ctx, socketsAtOnce, sockets, func(socket *store.Socket) error {
		return worker.InTurn(ctx, messages[socket], func(message SocketMessage) error { return post{socket, message}.send(ctx, deps) })
	}))
}

func factsOf(sockets []*store.Socket) store.Source {
	return store.ForEach(sockets, func(socket *store.Socket) store.Source { return store.FactsOf(socket.UserID, socket.Scope) })
}

// expired returns those of a project's sockets for which an event can have changed every card.
func expired(event *domain.Event, sockets []*store.Socket) []*store.Socket {
	ownRole := slices.Contains(projectRoleChanges, event.Type)
	return slices.DeleteFunc(slices.Clone(sockets), func(socket *store.Socket) bool {
		return !cards.Expires(event) && (!ownRole || !slices.Contains(domain.IDs(event.Data.Users), socket.UserID))
	})
}

// expireOwnCards is for a change of role outside any project.
func expireOwnCards(ctx context.Context, deps worker.Deps, event *domain.Event) error {
	if event.Type == domain.APIKeyUpdated && !event.Data.Changes.Has("role") {
		return nil
	}
	sockets, err := store.SocketsOf(event.Subject.ID).All(ctx, deps.Store.Begin())
	if err != nil {
		return err
	}
	org := event.Scope().Org
	return expireCards(ctx, deps, event, slices.DeleteFunc(sockets, func(socket *store.Socket) bool { return org != "" && socket.Org != org }))
}

// expireCards tells clients to read the board again. Someone who has no part in the project any more
// is told only of the change that ended it.
func expireCards(ctx context.Context, deps worker.Deps, event *domain.Event, sockets []*store.Socket) error {
	sockets = slices.DeleteFunc(openBefore(event, sockets), func(socket *store.Socket) bool { return !socket.Cards })
	ownRole := slices.Contains(orgRoleChanges, event.Type) || slices.Contains(projectRoleChanges, event.Type)
	s := deps.Store.Begin()
	if err := s.Load(ctx, factsOf(sockets)); err != nil {
		return err
	}
	sockets = slices.DeleteFunc(sockets, func(socket *store.Socket) bool {
		facts := s.Facts(socket.UserID, socket.Scope)
		hasPart := facts.InOrg() && facts.Project != nil && facts.Role() != ""
		return facts.User == nil || !facts.User.Accepts(socket.TokenIssuedAt) || (!hasPart && !ownRole)
	})
	return worker.Join(worker.SideBySide(ctx, socketsAtOnce, sockets, func(socket *store.Socket) error {
		return post{socket, SocketMessage{Type: "cards_expired", AsOf: cards.AsOf(s)}}.send(ctx, deps)
	}))
}
