// Command search is the Lambda function that serves search.
package main

import (
	"github.com/signoff-pm/signoff/internal/api/search"
	"github.com/signoff-pm/signoff/internal/platform/lambdas"
	"github.com/signoff-pm/signoff/internal/platform/lambdas/httpapi"
)

func main() {
	f := lambdas.New()
	lambdas.Start(f, httpapi.Server(f).Gateway(search.Routes()))
}
