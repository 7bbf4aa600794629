// Command tasks is the Lambda function that serves tasks, assignments and the board.
package main

import (
	"github.com/signoff-pm/signoff/internal/api/tasks"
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
	lambdas.Start(f, server.Gateway(tasks.Routes()))
}
