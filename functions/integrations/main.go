// Command integrations is the Lambda function that serves API keys and webhooks.
package main

import (
	"github.com/signoff-pm/signoff/internal/api/integrations"
	"github.com/signoff-pm/signoff/internal/platform/lambdas"
	"github.com/signoff-pm/signoff/internal/platform/lambdas/httpapi"
	"github.com/signoff-pm/signoff/internal/platform/lambdas/wire/userpool"
)

func main() {
	f := lambdas.New()
	server := httpapi.Server(f)
	server.Directory = userpool.Admin(f)
	server.LoopbackWebhooks = f.Settings.LoopbackWebhooks()
	lambdas.Start(f, server.Gateway(integrations.Routes()))
}
