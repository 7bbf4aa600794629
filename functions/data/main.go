// Command data is the Lambda function that does the work of statistics, index and cleanup, where they share a queue.
package main

import (
	"github.com/signoff-pm/signoff/internal/platform/lambdas"
	"github.com/signoff-pm/signoff/internal/platform/lambdas/consumer"
	"github.com/signoff-pm/signoff/internal/platform/lambdas/wire"
	"github.com/signoff-pm/signoff/internal/platform/lambdas/wire/userpool"
	"github.com/signoff-pm/signoff/internal/worker/shared/data"
)

func main() {
	f := lambdas.New()
	deps := wire.Deps(f)
	deps.Directory = userpool.Admin(f)
	lambdas.Start(f, consumer.Handler(data.Group.Subscription(), deps))
}
