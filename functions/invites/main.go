// Command invites is the Lambda function that serves invites.
package main

import (
	"github.com/signoff-pm/signoff/internal/api/invites"
	"github.com/signoff-pm/signoff/internal/platform/lambdas"
	"github.com/signoff-pm/signoff/internal/platform/lambdas/httpapi"
	"github.com/signoff-pm/signoff/internal/platform/lambdas/wire/userpool"
)

func main() {
	f := lambdas.New()
	server := httpapi.Server(f)
	server.Directory = userpool.Admin(f)
	lambdas.Start(f, server.Gateway(invites.Routes()))
}
