// Command webhooks is the Lambda function that delivers events to webhooks.
package main

import (
	"github.com/signoff-pm/signoff/internal/platform/lambdas"
	"github.com/signoff-pm/signoff/internal/platform/lambdas/consumer"
	"github.com/signoff-pm/signoff/internal/platform/lambdas/wire"
	"github.com/signoff-pm/signoff/internal/worker/webhooks"
)

func main() {
	f := lambdas.New()
	deps := wire.Deps(f)
	deps.LoopbackWebhooks = f.Settings.LoopbackWebhooks()
	lambdas.Start(f, consumer.Handler(webhooks.Subscription, deps))
}
