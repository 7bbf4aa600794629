// Command orgs is the Lambda function that serves organizations and their members.
package main

import (
	"github.com/signoff-pm/signoff/internal/api/orgs"
	"github.com/signoff-pm/signoff/internal/platform/lambdas"
	"github.com/signoff-pm/signoff/internal/platform/lambdas/wire"
	"github.com/signoff-pm/signoff/internal/rest"
)

func main() {
	f := lambdas.New()
	server := &rest.Server{
		Store:       wire.Store(f),
		Log:         f.Log,
		AdminEmails: f.Settings.AdminEmails(),
	}
	lambdas.Start(f, server.Gateway(orgs.Routes()))
}
