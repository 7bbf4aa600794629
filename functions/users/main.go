// Command users is the Lambda function that serves profiles and platform roles.
package main

import (
	"github.com/signoff-pm/signoff/internal/api/users"
	"github.com/signoff-pm/signoff/internal/platform/directory/cognito"
	"github.com/signoff-pm/signoff/internal/platform/lambdas"
	"github.com/signoff-pm/signoff/internal/platform/lambdas/wire"
	"github.com/signoff-pm/signoff/internal/rest"
)

func main() {
	f := lambdas.New()
	server := &rest.Server{
		Store:         wire.Store(f),
		Log:           f.Log,
		AdminEmails:   f.Settings.AdminEmails(),
		Directory:     cognito.New(f.AWS(), f.Settings.UserPoolID(), ""),
		AutoProvision: f.Settings.AutoProvision(),
	}
	lambdas.Start(f, server.Gateway(users.Routes()))
}
