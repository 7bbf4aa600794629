// Command schedule is the Lambda function that runs the scheduled jobs.
package main

import (
	"context"
	"time"

	"github.com/signoff-pm/signoff/internal/platform/bus/eventbridge"
	"github.com/signoff-pm/signoff/internal/platform/files/s3"
	"github.com/signoff-pm/signoff/internal/platform/lambdas"
	"github.com/signoff-pm/signoff/internal/platform/lambdas/scheduled"
	"github.com/signoff-pm/signoff/internal/platform/lambdas/wire"
	"github.com/signoff-pm/signoff/internal/platform/lambdas/wire/userpool"
	"github.com/signoff-pm/signoff/internal/worker/schedule"
)

func main() {
	f := lambdas.New()
	deps := wire.Deps(f)
	bus, rules := eventbridge.New(f.AWS(), f.Settings.Bus()), f.Settings.Rules()
	deps.Bus, deps.CheckRules = bus, func(ctx context.Context) error { return bus.CheckRules(ctx, rules) }
	deps.Directory = userpool.Admin(f)
	deps.Files = s3.New(f.AWS(), f.Settings.Bucket())
	deps.LoopbackWebhooks = f.Settings.LoopbackWebhooks()
	deps.DigestGap = time.Second / 10 // SES grants 14 mails a second at first, and other mail needs some
	lambdas.Start(f, scheduled.Handler(schedule.Jobs, deps))
}
