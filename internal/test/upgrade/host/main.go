// Command host runs the local server for the upgrade test. Unlike signoff serve it
// can keep its table on DynamoDB Local, and hold up its own work at a chosen point.
//
// The test compiles it into release 1 too, so it may use only what both trees have.
package main

import (
	"context"
	"flag"
	"fmt"
	"log/slog"
	"os"
	"path/filepath"
	"time"

	"github.com/aws/aws-sdk-go-v2/aws"
	"github.com/aws/aws-sdk-go-v2/service/dynamodb"

	"github.com/signoff-pm/signoff/internal/local"
	"github.com/signoff-pm/signoff/internal/table"
	"github.com/signoff-pm/signoff/internal/table/bolt"
	"github.com/signoff-pm/signoff/internal/table/dynamo"
)

var (
	dataDir   = flag.String("data", "", "the data folder")
	endpoint  = flag.String("dynamo", "", "the URL of DynamoDB Local; by default the folder has the table")
	tableName = flag.String("table", "", "the table there")
	ahead     = flag.Duration("ahead", 0, "how far the clock is ahead")
	settle    = flag.Bool("settle", false, "work off the waiting events before saying that it listens")
	down      = flag.String("down", "", "relay, to leave events in the outbox, or workers, to leave them in the queues")
	stallStep = flag.String("stall-step", "", "the step of the backfill that never ends")
	stallPage = flag.Int("stall-after", 1, "how many more pages that step records")
)

func main() {
	flag.Parse()
	if err := serve(context.Background()); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

// serve goes on until the process is killed.
func serve(ctx context.Context) error {
	data, err := openTable()
	if err != nil {
		return err
	}
	if *down != "" {
		data = outage{Table: data, relayToo: *down == "relay"}
	}
	if *stallStep != "" {
		data = &stall{Table: data, step: *stallStep, pagesLeft: *stallPage}
	}
	server, err := local.Start(ctx, local.Options{
		DataDir: *dataDir, Table: data, ManualJobs: *down != "",
		Now: func() time.Time { return time.Now().Add(*ahead) },
		Log: slog.New(slog.NewTextHandler(os.Stderr, nil)),
	})
	if err == nil && *settle {
		err = server.Settle(ctx)
	}
	if err != nil {
		return err
	}
	fmt.Println("listening on", server.URL)
	select {}
}

func openTable() (table.Table, error) {
	if *endpoint == "" {
		return bolt.Open(filepath.Join(*dataDir, local.TableFile))
	}
	return dynamo.New(dynamodb.NewFromConfig(aws.Config{
		Region: "us-east-1", BaseEndpoint: endpoint,
		Credentials: aws.CredentialsProviderFunc(func(context.Context) (aws.Credentials, error) {
			return aws.Credentials{AccessKeyID: "test", SecretAccessKey: "test"}, nil
		}),
	}), *tableName), nil
}
