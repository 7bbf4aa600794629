// Command statistics is the Lambda function that keeps the statistics.
package main

import (
	"github.com/signoff-pm/signoff/internal/platform/lambdas"
	"github.com/signoff-pm/signoff/internal/platform/lambdas/consumer"
	"github.com/signoff-pm/signoff/internal/platform/lambdas/wire"
	"github.com/signoff-pm/signoff/internal/worker/statistics"
)

func main() {
	f := lambdas.New()
	deps := wire.Deps(f)
	lambdas.Start(f, consumer.Handler(statistics.Subscription, deps))
}
