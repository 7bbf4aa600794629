// Package live keeps track of WebSocket connections, and sends each the events,
// cards and notifications that its user may see at that moment.
package live

import (
	"context"
	"errors"
	"slices"

	"github.com/signoff-pm/signoff/internal/access"
	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/store"
	"github.com/signoff-pm/signoff/internal/worker"
)

// Subscription sends a project's events to the sockets that follow it, and closes those whose
// sign-in has ended.
var Subscription = worker.Subscription{Name: "live", Types: slices.Concat(projectEvents(), signOuts, orgRoleChanges), Handle: handle}

// signOuts end the tokens of the account that is their subject.
var signOuts = []domain.EventType{domain.UserSignedOut, domain.UserDeleted, domain.APIKeyRotated}

func projectEvents() []domain.EventType {
	subjects := []string{"project", "phase", "collection", "task", "report", "comment", "attachment", "import", "export"}
	return slices.DeleteFunc(slices.Clone(domain.EventTypes), func(t domain.EventType) bool {
		return !slices.Contains(subjects, t.Subject()) || t == domain.ProjectBulkEditStarted || t == domain.ImportStepRequested
	})
}

func firstSocket(scope domain.Scope) store.List[store.Socket] {
	return store.SocketsOn(scope).From("", 1)
}

// AnySocket is what HasWork reads.
func AnySocket(scope domain.Scope) store.Source {
	if scope.Project == "" {
		return nil
	}
	return firstSocket(scope)
}

// HasWork is false for the event of a project that no socket follows.
func HasWork(ctx context.Context, s *store.Session, event *domain.Event) (bool, error) {
	if event.Scope().Project == "" {
		return Subscription.Wants(event.Type), nil
	}
	sockets, next, err := firstSocket(event.Scope()).Page(ctx, s, store.Pick[store.Socket]{})
	return len(sockets) > 0 || next != "", err // the first may have expired
}

func handle(ctx context.Context, deps worker.Deps, event domain.Event) error {
	if slices.Contains(signOuts, event.Type) {
		return closeSignedOut(ctx, deps, event.Subject.ID)
	}
	if slices.Contains(orgRoleChanges, event.Type) {
		return expireOwnCards(ctx, deps, &event)
	}
	sockets, err := store.SocketsOn(event.Scope()).All(ctx, deps.Store.Begin())
	if err != nil || len(sockets) == 0 {
		return err
	}
	return errors.Join(
		sendEvent(ctx, deps, event, openBefore(&event, sockets)),
		sendCards(ctx, deps, &event, sockets),
		expireCards(ctx, deps, &event, expired(&event, sockets)),
	)
}

func sendEvent(ctx context.Context, deps worker.Deps, event domain.Event, sockets []*store.Socket) error {
	if len(sockets) == 0 || event.Type.Internal() {
		return nil
	}
	s, scope := deps.Store.Begin(), event.Scope()
	sources := store.Sources{store.QuotedBy(&event), factsOf(sockets)}
	if event.Data.Report != nil {
		sources = append(sources, store.Task(scope, event.Data.Task.Number))
	}
	if err := s.Load(ctx, sources); err != nil {
		return err
	}
	var task *domain.Task
	if event.Data.Report != nil {
		task = store.Task(scope, event.Data.Task.Number).In(s)
	}

	event, _ = s.Redacted(&event)
	var posts []post
	for _, socket := range sockets {
		facts := s.Facts(socket.UserID, scope)
		if seen, ok := facts.Event(event, task); ok && signedIn(socket, facts) {
			posts = append(posts, post{socket, SocketMessage{Type: "event", Event: &seen}})
		}
	}
	return send(ctx, deps, store.Effect{Scope: scope, EventID: event.ID, Name: "live"}, posts)
}

// Notify sends a notification to the sockets of the person whose facts let them see it.
func Notify(ctx context.Context, deps worker.Deps, event *domain.Event, notification domain.Notification, facts *access.Facts) error {
	sockets, err := store.SocketsOf(facts.User.ID).All(ctx, deps.Store.Begin())
	if err != nil {
		return err
	}
	var posts []post
	for _, socket := range openBefore(event, sockets) {
		if signedIn(socket, facts) {
			posts = append(posts, post{socket, SocketMessage{Type: "notification", Notification: &notification}})
		}
	}
	return send(ctx, deps, store.Effect{Scope: event.Scope(), EventID: event.ID, Name: "push", UserID: facts.User.ID}, posts)
}

// openBefore returns some sockets, except those whose ticket was issued after an event occurred.
func openBefore(event *domain.Event, sockets []*store.Socket) []*store.Socket {
	return slices.DeleteFunc(slices.Clone(sockets), func(socket *store.Socket) bool { return event.OccurredAt.Before(socket.Since) })
}

// signedIn is false once the token behind a socket has ended, or its API key is off.
func signedIn(socket *store.Socket, facts *access.Facts) bool {
	return facts.User.Accepts(socket.TokenIssuedAt) && (facts.Member.Key == nil || facts.Member.Key.On(facts.Org))
}
