// Command notifications is the Lambda function that serves the inbox, its settings and socket tickets.
package main

import (
	"github.com/signoff-pm/signoff/internal/api/notifications"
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
		SocketURL:   f.Settings.SocketURL(),
	}
	lambdas.Start(f, server.Gateway(notifications.Routes()))
}
