// Command users is the Lambda function that serves profiles, people's own accounts and platform roles.
package main

import (
	"github.com/signoff-pm/signoff/internal/api/users"
	"github.com/signoff-pm/signoff/internal/platform/lambdas"
	"github.com/signoff-pm/signoff/internal/platform/lambdas/httpapi"
	"github.com/signoff-pm/signoff/internal/platform/lambdas/wire/userpool"
)

func main() {
	f := lambdas.New()
	server := httpapi.Server(f)
	server.Directory = userpool.WithClients(f)
	server.SignUp = f.Settings.SignUp()
	server.AutoProvision, server.SSOEmailDomains = f.Settings.AutoProvision(), f.Settings.SSOEmailDomains()
	lambdas.Start(f, server.Gateway(users.Routes()))
}
