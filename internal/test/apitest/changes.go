package apitest

import (
	"context"
	"fmt"
	"sync"

	"github.com/aws/aws-sdk-go-v2/aws"
	"github.com/aws/aws-sdk-go-v2/service/dynamodb"
	"github.com/aws/aws-sdk-go-v2/service/dynamodbstreams"
	"github.com/aws/aws-sdk-go-v2/service/dynamodbstreams/types"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/store"
	"github.com/signoff-pm/signoff/internal/table"
	"github.com/signoff-pm/signoff/internal/test/rehearsal"
	"github.com/signoff-pm/signoff/internal/test/testenv"
)

// changeStream reads the events that the rehearsal's functions write, from the
// table's stream. DynamoDB Local fills it before it answers a write, and writes
// to one shard at a time.
type changeStream struct {
	client *dynamodbstreams.Client
	arn    *string
	log    eventLog

	mu       sync.Mutex
	shards   int // how many have been opened
	iterator *string
}

func openChanges(ctx context.Context, r *rehearsal.Rehearsal) (*changeStream, error) {
	described, err := r.Dynamo.DescribeTable(ctx, &dynamodb.DescribeTableInput{TableName: &r.TableName})
	if err != nil {
		return nil, err
	}
	config := testenv.AWSConfig(aws.ToString(r.Dynamo.Options().BaseEndpoint))
	return &changeStream{client: dynamodbstreams.NewFromConfig(config), arn: described.Table.LatestStreamArn}, nil
}

func (s *changeStream) events(ctx context.Context) ([]domain.Event, error) {
	const limit = 1000
	s.mu.Lock()
	defer s.mu.Unlock()
	for more := true; more; {
		if s.iterator == nil {
			if err := s.nextShard(ctx); err != nil {
				return nil, err
			}
		}
		page, err := s.client.GetRecords(ctx, &dynamodbstreams.GetRecordsInput{ShardIterator: s.iterator, Limit: aws.Int32(limit)})
		if err != nil {
			return nil, fmt.Errorf("reading the stream: %w", err)
		}
		for _, record := range page.Records {
			if image := record.Dynamodb.NewImage; textOf(image[table.AttrKind]) == store.KindEvent {
				s.log.add([]byte(textOf(image[table.AttrData])))
			}
		}
		s.iterator = page.NextShardIterator
		more = s.iterator == nil || len(page.Records) == limit
	}
	return s.log.all()
}

func (s *changeStream) nextShard(ctx context.Context) error {
	described, err := s.client.DescribeStream(ctx, &dynamodbstreams.DescribeStreamInput{StreamArn: s.arn})
	if err != nil {
		return err
	}
	shards := described.StreamDescription.Shards
	if len(shards) <= s.shards {
		return fmt.Errorf("the stream has no shard after its first %d", s.shards)
	}
	opened, err := s.client.GetShardIterator(ctx, &dynamodbstreams.GetShardIteratorInput{
		StreamArn: s.arn, ShardId: shards[s.shards].ShardId, ShardIteratorType: types.ShardIteratorTypeTrimHorizon,
	})
	if err == nil {
		s.iterator, s.shards = opened.ShardIterator, s.shards+1
	}
	return err
}

func textOf(value types.AttributeValue) string {
	if text, ok := value.(*types.AttributeValueMemberS); ok {
		return text.Value
	}
	return ""
}
