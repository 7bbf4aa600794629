package sockets

import (
	"context"
	"crypto/rand"
	"errors"
	"net/http"
	"strings"

	"github.com/coder/websocket"

	"github.com/signoff-pm/signoff/internal/worker"
	"github.com/signoff-pm/signoff/internal/worker/live"
)

// Endpoint returns the handler that trades a ticket for a connection.
func (h *Hub) Endpoint(deps worker.Deps) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		// Checked first, so that opening the URL in a browser does not use the ticket up.
		if !strings.EqualFold(r.Header.Get("Upgrade"), "websocket") {
			http.Error(w, "Open this URL with a WebSocket client.", http.StatusUpgradeRequired)
			return
		}
		lasting := context.WithoutCancel(r.Context())
		ctx, drop := context.WithTimeout(lasting, live.SocketLife) // as API Gateway does
		defer drop()

		// The outbox exists before the connection is recorded, so that nothing
		// posted during the handshake is lost.
		id, outbox := rand.Text(), make(chan []byte, backlog)
		if !h.add(id, connection{outbox: outbox, drop: drop}) {
			http.Error(w, "The server is stopping.", http.StatusServiceUnavailable)
			return
		}
		defer h.remove(id)

		switch err := live.Connect(ctx, deps, r.URL.Query().Get("ticket"), id); {
		case errors.Is(err, live.ErrBadTicket):
			http.Error(w, "The ticket is unknown, used or expired. Ask for a new one.", http.StatusUnauthorized)
			return
		case err != nil:
			deps.Log.Error("could not record a connection", "error", err)
			http.Error(w, "Could not connect. Try again with a new ticket.", http.StatusInternalServerError)
			return
		}
		writeLoop(ctx, w, r, outbox)
		if err := live.Disconnect(lasting, deps, id); err != nil {
			deps.Log.Error("could not forget a connection", "error", err)
		}
	}
}

// writeLoop writes the outbox to the client until either side ends.
func writeLoop(ctx context.Context, w http.ResponseWriter, r *http.Request, outbox <-chan []byte) {
	// As on AWS, any origin may connect: the ticket is the credential, not a cookie.
	conn, err := websocket.Accept(w, r, &websocket.AcceptOptions{InsecureSkipVerify: true})
	if err != nil {
		return // Accept has answered
	}
	defer func() { _ = conn.CloseNow() }()

	gone := make(chan struct{})
	go func() {
		defer close(gone)
		readLoop(ctx, conn)
	}()
	for {
		select {
		case message := <-outbox:
			if conn.Write(ctx, websocket.MessageText, message) != nil {
				return
			}
		case <-gone:
			return
		}
	}
}

// readLoop reads until the connection ends, and replies to each ping.
func readLoop(ctx context.Context, conn *websocket.Conn) {
	for {
		_, message, err := conn.Read(ctx)
		if err != nil {
			return
		}
		if reply := live.Reply(message); reply != nil && conn.Write(ctx, websocket.MessageText, reply) != nil {
			return
		}
	}
}
