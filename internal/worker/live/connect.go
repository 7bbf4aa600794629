package live

import (
	"cmp"
	"context"
	"errors"
	"time"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/platform/socket"
	"github.com/signoff-pm/signoff/internal/store"
	"github.com/signoff-pm/signoff/internal/worker"
)

// SocketLife is how long API Gateway keeps a connection. It may never say that
// one has ended, so the record expires by itself.
const SocketLife = 2 * time.Hour

// ErrBadTicket refuses a connection.
var ErrBadTicket = errors.New("live: the ticket is unknown, used or expired")

// Connect trades a ticket for a connection, once.
func Connect(ctx context.Context, deps worker.Deps, token, connectionID string) error {
	return deps.Store.Update(ctx, func(s *store.Session) error {
		ticket, err := store.Ticket(token).Get(ctx, s)
		if err != nil {
			return err
		}
		if ticket == nil {
			return ErrBadTicket
		}
		user, err := store.User(ticket.UserID).Get(ctx, s)
		if user == nil || !user.Accepts(ticket.TokenIssuedAt) {
			return cmp.Or(err, ErrBadTicket)
		}
		store.Tickets.Delete(s, ticket)
		s.AddSocket(&store.Socket{
			Scope: ticket.Scope, ID: connectionID, UserID: ticket.UserID, TokenIssuedAt: ticket.TokenIssuedAt, Cards: ticket.Cards,
			Since: ticket.ExpiresAt.Add(-domain.TicketLife), OpenedAt: time.Now().UTC(), ExpiresAt: s.Now.Add(SocketLife),
		})
		return nil
	})
}

// Disconnect forgets a connection, if it is known.
func Disconnect(ctx context.Context, deps worker.Deps, connectionID string) error {
	return deps.Store.Update(ctx, func(s *store.Session) error {
		connection, err := store.SocketByID(connectionID).Get(ctx, s)
		if connection != nil {
			s.RemoveSocket(connection)
		}
		return err
	})
}

// closeSignedOut closes a person's connections whose tokens have ended. They get no message
// meanwhile, since each send checks that too.
func closeSignedOut(ctx context.Context, deps worker.Deps, userID string) error {
	user, err := store.User(userID).Get(ctx, deps.Store.Begin())
	if user == nil {
		return err
	}
	return worker.Each(ctx, deps, store.SocketsOf(userID), func(connection *store.Socket) error {
		if user.Accepts(connection.TokenIssuedAt) {
			return nil
		}
		if err := deps.Sockets.Drop(ctx, connection.ID); err != nil && !errors.Is(err, socket.ErrGone) {
			return err
		}
		return Disconnect(ctx, deps, connection.ID)
	})
}
