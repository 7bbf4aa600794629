// Command attachments is the Lambda function that serves uploads, attachments and downloads.
package main

import (
	"github.com/signoff-pm/signoff/internal/api/attachments"
	"github.com/signoff-pm/signoff/internal/platform/files/s3"
	"github.com/signoff-pm/signoff/internal/platform/lambdas"
	"github.com/signoff-pm/signoff/internal/platform/lambdas/httpapi"
)

func main() {
	f := lambdas.New()
	server := httpapi.Server(f)
	server.Files, server.StorageGB = s3.New(f.AWS(), f.Settings.Bucket()), f.Settings.StorageGB()
	lambdas.Start(f, server.Gateway(attachments.Routes()))
}
