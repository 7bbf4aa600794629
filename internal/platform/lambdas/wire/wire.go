// Package wire builds the parts of a function that use the DynamoDB table.
package wire

import (
	"time"

	"github.com/aws/aws-sdk-go-v2/service/dynamodb"

	"github.com/signoff-pm/signoff/internal/platform/lambdas"
	"github.com/signoff-pm/signoff/internal/store"
	"github.com/signoff-pm/signoff/internal/table/dynamo"
	"github.com/signoff-pm/signoff/internal/worker"
)

// lease outlasts a consumer's time-out.
const lease = worker.Timeout + 10*time.Second

// Store returns the store on the function's table. It makes no request.
func Store(f *lambdas.Function) *store.Store {
	return store.New(dynamo.New(dynamodb.NewFromConfig(f.AWS()), f.Settings.Table()), time.Now)
}

// Deps returns what every worker needs. A main adds the rest.
func Deps(f *lambdas.Function) worker.Deps {
	return worker.Deps{Store: Store(f), Log: f.Log, Lease: lease}
}
