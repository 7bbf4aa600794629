// Command index is the Lambda function that keeps the task summaries and the search index.
package main

import (
	"github.com/signoff-pm/signoff/internal/platform/lambdas"
	"github.com/signoff-pm/signoff/internal/platform/lambdas/consumer"
	"github.com/signoff-pm/signoff/internal/platform/lambdas/wire"
	"github.com/signoff-pm/signoff/internal/worker/index"
)

func main() {
	f := lambdas.New()
	deps := wire.Deps(f)
	lambdas.Start(f, consumer.Handler(index.Subscription, deps))
}
