// Command auth is the Lambda function that serves sign-up, sign-in and tokens.
package main

import (
	"github.com/signoff-pm/signoff/internal/api/auth"
	"github.com/signoff-pm/signoff/internal/platform/lambdas"
	"github.com/signoff-pm/signoff/internal/platform/lambdas/httpapi"
	"github.com/signoff-pm/signoff/internal/platform/lambdas/wire/userpool"
	"github.com/signoff-pm/signoff/internal/rest"
)

func main() {
	f := lambdas.New()
	server := httpapi.Server(f)
	server.Directory = userpool.WithClients(f)
	server.SignUp = f.Settings.SignUp()
	if name, url, ok := f.Settings.SSO(); ok {
		server.Providers = []rest.Provider{{Name: name, URL: url}}
	}
	lambdas.Start(f, server.Gateway(auth.Routes()))
}
