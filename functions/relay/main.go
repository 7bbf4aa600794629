// Command relay is the Lambda function that carries events from the table's stream to the bus.
package main

import (
	"os"

	"github.com/signoff-pm/signoff/internal/platform/bus/eventbridge"
	"github.com/signoff-pm/signoff/internal/platform/lambdas"
	"github.com/signoff-pm/signoff/internal/platform/lambdas/stream"
	"github.com/signoff-pm/signoff/internal/platform/lambdas/wire"
)

func main() {
	f := lambdas.New()
	deps := wire.Deps(f)
	deps.Bus = eventbridge.New(f.AWS(), f.Settings.Bus())
	lambdas.Start(f, stream.Handler(deps, stream.LagLog{Out: os.Stdout, Table: f.Settings.Table(), Quiet: f.Settings.QuietLog()}))
}
