package delivery

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"sync"
	"time"

	"github.com/signoff-pm/signoff/internal/test/rehearsal/lambda"
	"github.com/signoff-pm/signoff/internal/test/rehearsal/template"
)

// Pipeline is everything between a commit and the consumers of its event.
type Pipeline struct {
	stream        *stream
	queues        map[string]*queue // by ARN
	rules         []rule
	declaredRules map[string]template.Rule
	backlog       *backlog

	stop    context.CancelFunc
	running sync.WaitGroup
}

// Config is what a Pipeline runs on.
type Config struct {
	Template  *template.Template
	Functions map[string]*lambda.Function // by logical id
	DynamoURL string
	// OnFault is told of each piece of work that is given up, and of each queue that nothing feeds.
	OnFault func(error)
}

// Start wires the template's event sources and rules, and runs them until Close.
func Start(ctx context.Context, config Config) (*Pipeline, error) {
	p := &Pipeline{queues: map[string]*queue{}, backlog: newBacklog()}
	if err := p.readSources(ctx, config); err != nil {
		return nil, err
	}
	if err := p.readRules(config.Template); err != nil {
		return nil, err
	}
	for arn, q := range p.queues {
		if !slices.ContainsFunc(p.rules, func(r rule) bool { return r.target == q }) {
			config.OnFault(fmt.Errorf("no rule sends to %s", template.NameIn(arn)))
		}
	}
	ctx, p.stop = context.WithCancel(context.WithoutCancel(ctx))
	p.running.Go(func() { p.stream.run(ctx) })
	for _, q := range p.queues {
		for range pollers {
			p.running.Go(func() { q.poll(ctx) })
		}
	}
	return p, nil
}

func (p *Pipeline) readSources(ctx context.Context, config Config) error {
	sources, err := template.All[template.EventSource](config.Template)
	if err != nil {
		return err
	}
	queues, err := template.All[template.Queue](config.Template)
	if err != nil {
		return err
	}
	for _, source := range sources {
		to := consumer{EventSource: source, function: config.Functions[source.FunctionName], giveUp: config.OnFault}
		if declared, ok := queues[template.NameIn(source.EventSourceArn)]; ok {
			p.queues[source.EventSourceArn] = newQueue(declared, to, p.backlog)
		} else if p.stream, err = openStream(ctx, config.DynamoURL, to); err != nil {
			return err
		}
	}
	if p.stream == nil {
		return errors.New("no function reads the table's stream")
	}
	return nil
}

// Wake says that the table has changed, so the stream is read without delay.
func (p *Pipeline) Wake() {
	select {
	case p.stream.wakeUps <- struct{}{}:
	default:
	}
}

// Settle returns once every event stored so far has been handled or given up,
// and so have the events that this caused, to a depth that no chain of
// consumers reaches. The bound lets it return while others go on writing.
func (p *Pipeline) Settle(ctx context.Context) error {
	const depth = 6
	settled := -1
	for range depth {
		if err := p.stream.drain(ctx); err != nil {
			return err
		}
		last := p.backlog.last()
		if last == settled {
			break
		}
		if err := p.backlog.wait(ctx, last); err != nil {
			return fmt.Errorf("waiting for the queues: %w", err)
		}
		settled = last
	}
	return nil
}

// Close stops delivering.
func (p *Pipeline) Close() {
	p.stop()
	p.running.Wait()
}

// consumer is a function behind an event source mapping.
type consumer struct {
	template.EventSource
	function *lambda.Function
	giveUp   func(error)
}

// deliver runs the function on a batch. It returns the ids of the records that
// failed, and why.
func (c *consumer) deliver(ctx context.Context, event any, ids []string) (failed []string, cause error) {
	var answer json.RawMessage
	if err := c.function.Invoke(ctx, event, &answer); err != nil {
		return ids, err
	}
	// Without this setting, Lambda takes any answer for a success.
	if !slices.Contains(c.FunctionResponseTypes, "ReportBatchItemFailures") {
		return nil, nil
	}
	var report struct {
		BatchItemFailures []struct{ ItemIdentifier string }
	}
	if err := json.Unmarshal(answer, &report); err != nil {
		return ids, fmt.Errorf("%s answered %s: %w", c.function.Name, answer, err)
	}
	for _, failure := range report.BatchItemFailures {
		if !slices.Contains(ids, failure.ItemIdentifier) {
			return ids, fmt.Errorf("%s reported a failure of %q, which is not in its batch", c.function.Name, failure.ItemIdentifier)
		}
		failed = append(failed, failure.ItemIdentifier)
		cause = fmt.Errorf("%s reported a failure; its log has the cause", c.function.Name)
	}
	return failed, cause
}

func pause(ctx context.Context, wait time.Duration) {
	select {
	case <-time.After(wait):
	case <-ctx.Done():
	}
}
