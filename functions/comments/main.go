// Command comments is the Lambda function that serves comments.
package main

import (
	"github.com/signoff-pm/signoff/internal/api/comments"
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
	lambdas.Start(f, server.Gateway(comments.Routes()))
}
