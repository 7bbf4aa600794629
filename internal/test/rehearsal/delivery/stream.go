package delivery

import (
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"slices"
	"sync"
	"time"

	"github.com/signoff-pm/signoff/internal/test/rehearsal/template"
	"github.com/signoff-pm/signoff/internal/test/rehearsal/wire"
)

// stream reads DynamoDB Local's stream and feeds the records that pass the
// filter to a function.
type stream struct {
	consumer consumer
	filters  []pattern
	service  wire.Service
	arn      string
	wakeUps  chan struct{}

	mu       sync.Mutex
	iterator string
	shards   int // how many have been opened; DynamoDB Local writes to one at a time
}

// record is a stream record. Lambda passes it on with its source added.
type record struct {
	EventID        string          `json:"eventID"`
	EventName      string          `json:"eventName"`
	EventVersion   string          `json:"eventVersion"`
	EventSource    string          `json:"eventSource"`
	EventSourceARN string          `json:"eventSourceARN"`
	AWSRegion      string          `json:"awsRegion"`
	Change         json.RawMessage `json:"dynamodb"`
}

func openStream(ctx context.Context, url string, to consumer) (*stream, error) {
	s := &stream{
		consumer: to,
		service:  wire.Service{URL: url, Target: "DynamoDBStreams_20120810", ContentType: "application/x-amz-json-1.0"},
		wakeUps:  make(chan struct{}, 1),
		filters:  make([]pattern, len(to.FilterCriteria.Filters)),
	}
	for i, filter := range to.FilterCriteria.Filters {
		if err := json.Unmarshal([]byte(filter.Pattern), &s.filters[i]); err != nil {
			return nil, fmt.Errorf("the stream's filter: %w", err)
		}
	}
	var list struct{ Streams []struct{ StreamArn string } }
	if err := s.service.Call(ctx, "ListStreams", struct{}{}, &list); err != nil {
		return nil, err
	}
	if len(list.Streams) != 1 {
		return nil, fmt.Errorf("the table has %d streams, not one", len(list.Streams))
	}
	s.arn = list.Streams[0].StreamArn
	return s, s.nextShard(ctx)
}

// nextShard moves to the start of the first shard not yet read.
func (s *stream) nextShard(ctx context.Context) error {
	type shard struct {
		ID string `json:"ShardId"`
	}
	var described struct{ StreamDescription struct{ Shards []shard } }
	if err := s.service.Call(ctx, "DescribeStream", struct{ StreamArn string }{s.arn}, &described); err != nil {
		return err
	}
	shards := described.StreamDescription.Shards
	if len(shards) <= s.shards {
		return fmt.Errorf("the stream has no shard after its first %d", s.shards)
	}
	var opened struct{ ShardIterator string }
	err := s.service.Call(ctx, "GetShardIterator", struct {
		shard
		StreamArn, ShardIteratorType string
	}{shards[s.shards], s.arn, s.consumer.StartingPosition}, &opened)
	if err == nil {
		s.iterator = opened.ShardIterator
		s.shards++
	}
	return err
}

func (s *stream) run(ctx context.Context) {
	for ctx.Err() == nil {
		// A failure to read stays, so Settle meets it too and reports it.
		_ = s.drain(ctx)
		// Lambda reads a shard only so often, which is what forms batches.
		pause(ctx, 50*time.Millisecond)
		select {
		case <-s.wakeUps:
		case <-time.After(time.Second):
		case <-ctx.Done():
		}
	}
}

// drain delivers all records written so far.
func (s *stream) drain(ctx context.Context) error {
	const limit = 1000
	s.mu.Lock()
	defer s.mu.Unlock()
	// One caller's deadline must not lose records that are already read.
	ctx = context.WithoutCancel(ctx)
	for {
		var page struct {
			Records           []record
			NextShardIterator string
		}
		err := s.service.Call(ctx, "GetRecords", struct {
			ShardIterator string
			Limit         int
		}{s.iterator, limit}, &page)
		if err != nil {
			return fmt.Errorf("reading the stream: %w", err)
		}
		wanted := slices.DeleteFunc(page.Records, func(r record) bool { return !s.wants(r) })
		for batch := range slices.Chunk(wanted, cmp.Or(s.consumer.BatchSize, 100)) {
			s.deliver(ctx, batch)
		}
		if page.NextShardIterator == "" {
			if err := s.nextShard(ctx); err != nil {
				return err
			}
			continue
		}
		s.iterator = page.NextShardIterator
		if len(page.Records) < limit {
			return nil
		}
	}
}

func (s *stream) wants(r record) bool {
	text, err := json.Marshal(r)
	return err == nil && (len(s.filters) == 0 || slices.ContainsFunc(s.filters, func(p pattern) bool { return p.matches(text) }))
}

// deliver runs a batch, and again from its first failed record on, as Lambda does.
func (s *stream) deliver(ctx context.Context, batch []record) {
	numbers := make([]string, len(batch))
	for i := range batch {
		batch[i].EventSourceARN, batch[i].AWSRegion = s.consumer.EventSourceArn, template.Region
		var change struct{ SequenceNumber string }
		_ = json.Unmarshal(batch[i].Change, &change) // the filter has read it already
		numbers[i] = change.SequenceNumber
	}
	for retries := 0; ; retries++ {
		failed, cause := s.consumer.deliver(ctx, struct{ Records []record }{batch}, numbers)
		first := slices.IndexFunc(numbers, func(number string) bool { return slices.Contains(failed, number) })
		if first < 0 {
			return
		}
		batch, numbers = batch[first:], numbers[first:]
		if retries >= s.consumer.MaximumRetryAttempts {
			s.consumer.giveUp(fmt.Errorf("the stream gave up %d records: %w", len(batch), cause))
			return
		}
		pause(ctx, 100*time.Millisecond)
	}
}
