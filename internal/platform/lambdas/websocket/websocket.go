// Package websocket serves the three routes of the API Gateway WebSocket API.
package websocket

import (
	"context"
	"errors"
	"net/http"

	"github.com/aws/aws-lambda-go/events"

	"github.com/signoff-pm/signoff/internal/platform/socket"
	"github.com/signoff-pm/signoff/internal/worker"
	"github.com/signoff-pm/signoff/internal/worker/live"
)

// Handler trades a ticket for a connection at $connect, the one moment when the
// gateway lets a socket be refused. A ping is answered through the
// management endpoint, as every other message is sent.
func Handler(deps worker.Deps) func(context.Context, events.APIGatewayWebsocketProxyRequest) (events.APIGatewayProxyResponse, error) {
	return func(ctx context.Context, request events.APIGatewayWebsocketProxyRequest) (events.APIGatewayProxyResponse, error) {
		route, connectionID := request.RequestContext.RouteKey, request.RequestContext.ConnectionID
		var err error
		switch route {
		case "$connect":
			err = live.Connect(ctx, deps, request.QueryStringParameters["ticket"], connectionID)
		case "$disconnect":
			err = live.Disconnect(ctx, deps, connectionID)
		default:
			if reply := live.Reply([]byte(request.Body)); reply != nil {
				err = deps.Sockets.Post(ctx, connectionID, reply)
			}
		}
		switch {
		case errors.Is(err, live.ErrBadTicket):
			return events.APIGatewayProxyResponse{StatusCode: http.StatusUnauthorized}, nil
		case err != nil && !errors.Is(err, socket.ErrGone):
			deps.Log.ErrorContext(ctx, "a socket route failed", "route", route, "connectionId", connectionID, "error", err.Error())
			return events.APIGatewayProxyResponse{StatusCode: http.StatusInternalServerError}, nil
		default:
			return events.APIGatewayProxyResponse{StatusCode: http.StatusOK}, nil
		}
	}
}
