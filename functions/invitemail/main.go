// Command invitemail is the Lambda function that mails invites.
package main

import (
	"github.com/signoff-pm/signoff/internal/platform/lambdas"
	"github.com/signoff-pm/signoff/internal/platform/lambdas/consumer"
	"github.com/signoff-pm/signoff/internal/platform/lambdas/wire"
	"github.com/signoff-pm/signoff/internal/platform/mail/ses"
	"github.com/signoff-pm/signoff/internal/worker/invitemail"
)

func main() {
	f := lambdas.New()
	deps := wire.Deps(f)
	deps.Mail = ses.New(f.AWS(), f.Settings.Sender(), f.Settings.ConfigurationSet())
	deps.AppURL = f.Settings.AppURL()
	lambdas.Start(f, consumer.Handler(invitemail.Subscription, deps))
}
