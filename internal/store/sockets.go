package store

import (
	"time"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/table"
)

// Socket is an open WebSocket connection.
type Socket struct {
	domain.Scope            // of its ticket
	ID            string    `json:"id"`
	UserID        string    `json:"userId"`
	TokenIssuedAt time.Time `json:"tokenIssuedAt,omitzero"` // of the access token that asked for its ticket
	Since         time.Time `json:"since"`                  // when its ticket was issued
	OpenedAt      time.Time `json:"openedAt"`               // by the wall clock
	ExpiresAt     time.Time `json:"expiresAt"`
	Cards         bool      `json:"cards,omitempty"` // it gets the project's cards
}

// A socket is stored three ways: by id, by user and by project. An index could lag, and the socket
// would then miss the events that follow right after connecting.
var (
	sockets = &Kind[Socket]{name: "socket", bookkeeping: true, place: func(s *Socket) table.Item {
		return indexedForErasure(s.Scope, s.item(single("SOCKET", s.ID)))
	}}
	userSockets = &Kind[Socket]{name: "user-socket", bookkeeping: true, place: func(s *Socket) table.Item {
		return indexedForErasure(s.Scope, s.item(table.Key{PK: userPK(s.UserID, "SOCKETS"), SK: s.ID}))
	}}
	projectSockets = &Kind[Socket]{name: "project-socket", bookkeeping: true, place: func(s *Socket) table.Item {
		return s.item(table.Key{PK: scopePK(s.Scope, workPart), SK: join("SOCKET", s.ID)})
	}}
)

func (s *Socket) item(key table.Key) table.Item {
	return table.Item{Key: key, ExpiresAt: s.ExpiresAt.Unix()}
}

func (s *Socket) kinds() []*Kind[Socket] {
	if s.Project == "" {
		return []*Kind[Socket]{sockets, userSockets}
	}
	return []*Kind[Socket]{sockets, userSockets, projectSockets}
}

// SocketByID names a connection.
func SocketByID(id string) Ref[Socket] { return sockets.at(single("SOCKET", id)) }

// SocketsOf lists a person's connections, consistently.
func SocketsOf(userID string) List[Socket] {
	return userSockets.list(table.Query{PK: userPK(userID, "SOCKETS")}).Whole()
}

// SocketsOn lists the connections that follow a project, consistently.
func SocketsOn(scope domain.Scope) List[Socket] {
	return projectSockets.list(table.Query{PK: scopePK(scope, workPart), Prefix: prefix("SOCKET")}).Whole()
}

// AddSocket stages a new connection.
func (s *Session) AddSocket(socket *Socket) {
	for _, kind := range socket.kinds() {
		kind.stage(s, socket)
	}
}

// RemoveSocket stages a connection's removal, which is safe to repeat.
func (s *Session) RemoveSocket(socket *Socket) {
	for _, kind := range socket.kinds() {
		kind.drop(s, kind.place(socket).Key)
	}
}

// Tickets open WebSockets.
var Tickets = &Kind[domain.Ticket]{name: "ticket", bookkeeping: true, place: func(t *domain.Ticket) table.Item {
	return indexedForErasure(t.Scope, table.Item{Key: single("TICKET", t.Hash), ExpiresAt: t.ExpiresAt.Unix()})
}}

// Ticket names the ticket of a token.
func Ticket(token string) Ref[domain.Ticket] { return Tickets.at(single("TICKET", domain.Hash(token))) }
