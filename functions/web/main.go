// Command web is the Lambda function that serves the web app.
package main

import (
	"github.com/signoff-pm/signoff/internal/platform/lambdas"
	"github.com/signoff-pm/signoff/internal/web"
)

func main() {
	f := lambdas.New()
	peers := web.Peers{Socket: f.Settings.SocketURL(), Files: f.Settings.FilesURL()}
	_, peers.SignIn, _ = f.Settings.SSO()
	lambdas.Start(f, web.New(web.Build(), peers).Gateway)
}
