// Command cleanup is the Lambda function that finishes the work that does not fit one transaction.
package main

import (
	"github.com/signoff-pm/signoff/internal/platform/lambdas"
	"github.com/signoff-pm/signoff/internal/platform/lambdas/consumer"
	"github.com/signoff-pm/signoff/internal/platform/lambdas/wire"
	"github.com/signoff-pm/signoff/internal/platform/lambdas/wire/userpool"
	"github.com/signoff-pm/signoff/internal/worker/cleanup"
)

func main() {
	f := lambdas.New()
	deps := wire.Deps(f)
	deps.Directory = userpool.Admin(f)
	lambdas.Start(f, consumer.Handler(cleanup.Subscription, deps))
}
