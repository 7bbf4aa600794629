// Command socket is the Lambda function that opens and closes WebSocket connections, and answers pings.
package main

import (
	"github.com/signoff-pm/signoff/internal/platform/lambdas"
	"github.com/signoff-pm/signoff/internal/platform/lambdas/websocket"
	"github.com/signoff-pm/signoff/internal/platform/lambdas/wire"
	"github.com/signoff-pm/signoff/internal/platform/socket/apigw"
)

func main() {
	f := lambdas.New()
	deps := wire.Deps(f)
	deps.Sockets = apigw.New(f.AWS(), f.Settings.SocketEndpoint())
	lambdas.Start(f, websocket.Handler(deps))
}
