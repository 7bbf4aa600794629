package testenv

import (
	"context"
	"crypto/rand"
	"net/http"
	"sync"
	"testing"

	"github.com/aws/aws-sdk-go-v2/service/dynamodb"

	"github.com/signoff-pm/signoff/internal/table/dynamo"
)

// sharedDynamo serves all tests of one binary, and ends with it.
var sharedDynamo = sync.OnceValues(func() (*DynamoLocal, error) { return StartDynamoLocal(context.Background()) })

// DynamoOption changes how Dynamo connects.
type DynamoOption func(*dynamoOptions)

type dynamoOptions struct{ transport http.RoundTripper }

// WithTransport puts a transport, such as a faults.Transport, beneath the SDK client.
func WithTransport(transport http.RoundTripper) DynamoOption {
	return func(o *dynamoOptions) { o.transport = transport }
}

// Dynamo returns a fresh table on DynamoDB Local, dropped when the test ends.
func Dynamo(t testing.TB, options ...DynamoOption) *dynamo.Table {
	t.Helper()
	Require(t)
	var chosen dynamoOptions
	for _, option := range options {
		option(&chosen)
	}
	server, err := sharedDynamo()
	Check(t, err)
	name := "test-" + rand.Text()
	Check(t, server.CreateTable(t.Context(), name))
	t.Cleanup(func() {
		if _, err := server.Client(nil).DeleteTable(context.Background(), &dynamodb.DeleteTableInput{TableName: &name}); err != nil {
			t.Errorf("drop the table: %v", err)
		}
	})
	return dynamo.New(server.Client(chosen.transport), name)
}
