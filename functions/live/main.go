// Command live is the Lambda function that sends events to open sockets.
package main

import (
	"github.com/signoff-pm/signoff/internal/platform/lambdas"
	"github.com/signoff-pm/signoff/internal/platform/lambdas/consumer"
	"github.com/signoff-pm/signoff/internal/platform/lambdas/wire"
	"github.com/signoff-pm/signoff/internal/platform/socket/apigw"
	"github.com/signoff-pm/signoff/internal/worker/live"
)

func main() {
	f := lambdas.New()
	deps := wire.Deps(f)
	deps.Sockets = apigw.New(f.AWS(), f.Settings.SocketEndpoint())
	lambdas.Start(f, consumer.Handler(live.Subscription, deps))
}
