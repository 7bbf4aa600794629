// Command socket is the Lambda function that opens and closes WebSocket connections.
package main

import (
	"github.com/signoff-pm/signoff/internal/platform/lambdas"
	"github.com/signoff-pm/signoff/internal/platform/lambdas/websocket"
	"github.com/signoff-pm/signoff/internal/platform/lambdas/wire"
)

func main() {
	f := lambdas.New()
	lambdas.Start(f, websocket.Handler(wire.Deps(f)))
}
