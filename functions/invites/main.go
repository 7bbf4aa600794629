// Command invites is the Lambda function that serves invites.
package main

import (
	"github.com/signoff-pm/signoff/internal/api/invites"
	"github.com/signoff-pm/signoff/internal/platform/directory/cognito"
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
		Directory:   cognito.New(f.AWS(), f.Settings.UserPoolID(), ""),
	}
	lambdas.Start(f, server.Gateway(invites.Routes()))
}
