// Package websocket serves the three routes of the API Gateway WebSocket API.
package websocket

import (
	"context"
	"errors"
	"net/http"

	"github.com/aws/aws-lambda-go/events"

	"github.com/signoff-pm/signoff/internal/worker"
	"github.com/signoff-pm/signoff/internal/worker/live"
)

// Handler trades a ticket for a connection at $connect, the one moment when the
// gateway lets a socket be refused. Anything a client sends later is ignored,
// so it can send a message to keep an idle socket open.
func Handler(deps worker.Deps) func(context.Context, events.APIGatewayWebsocketProxyRequest) (events.APIGatewayProxyResponse, error) {
	return func(ctx context.Context, request events.APIGatewayWebsocketProxyRequest) (events.APIGatewayProxyResponse, error) {
		route, connectionID := request.RequestContext.RouteKey, request.RequestContext.ConnectionID
		var err error
		switch route {
		case "$connect":
			err = live.Connect(ctx, deps, request.QueryStringParameters["ticket"], connectionID)
		case "$disconnect":
			err = live.Disconnect(ctx, deps, connectionID)
		}
		switch {
		case errors.Is(err, live.ErrBadTicket):
			return events.APIGatewayProxyResponse{StatusCode: http.StatusUnauthorized}, nil
		case err != nil:
			deps.Log.ErrorContext(ctx, "a socket route failed", "route", route, "connectionId", connectionID, "error", err.Error())
			return events.APIGatewayProxyResponse{StatusCode: http.StatusInternalServerError}, nil
		default:
			return events.APIGatewayProxyResponse{StatusCode: http.StatusOK}, nil
		}
	}
}
