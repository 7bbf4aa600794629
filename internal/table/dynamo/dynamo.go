// Package dynamo is the table port on DynamoDB.
//
// It turns the SDK's retries off and makes its own, because what an error
// means depends on whether an earlier attempt may have been applied.
package dynamo

import (
	"github.com/aws/aws-sdk-go-v2/aws"
	"github.com/aws/aws-sdk-go-v2/service/dynamodb"

	"github.com/signoff-pm/signoff/internal/table"
)

// Table is one DynamoDB table laid out as Schema says. It is safe for concurrent use.
type Table struct {
	client *dynamodb.Client
	name   *string
}

var _ table.Table = (*Table)(nil)

// New returns the port to an existing table. It makes no request.
func New(client *dynamodb.Client, tableName string) *Table {
	return &Table{client: client, name: &tableName}
}

// noRetries makes a call a single HTTP request.
func noRetries(o *dynamodb.Options) { o.Retryer = aws.NopRetryer{} }
