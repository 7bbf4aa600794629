// Command notices is the Lambda function that tells people of all but mentions and reviews.
package main

import (
	"github.com/signoff-pm/signoff/internal/platform/lambdas"
	"github.com/signoff-pm/signoff/internal/platform/lambdas/consumer"
	"github.com/signoff-pm/signoff/internal/platform/lambdas/wire"
	"github.com/signoff-pm/signoff/internal/platform/mail/ses"
	"github.com/signoff-pm/signoff/internal/platform/socket/apigw"
	"github.com/signoff-pm/signoff/internal/worker/notices"
)

func main() {
	f := lambdas.New()
	deps := wire.Deps(f)
	deps.Mail = ses.New(f.AWS(), f.Settings.Sender(), f.Settings.ConfigurationSet())
	deps.Sockets = apigw.New(f.AWS(), f.Settings.SocketEndpoint())
	deps.AppURL, deps.APIURL = f.Settings.AppURL(), f.Settings.APIURL()
	lambdas.Start(f, consumer.Handler(notices.Subscription, deps))
}
