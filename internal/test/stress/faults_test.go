package stress

import (
	"context"
	"errors"
	"log/slog"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/local"
	"github.com/signoff-pm/signoff/internal/platform/bus"
	"github.com/signoff-pm/signoff/internal/store"
	"github.com/signoff-pm/signoff/internal/test/apitest"
	"github.com/signoff-pm/signoff/internal/test/faults"
	"github.com/signoff-pm/signoff/internal/test/testenv"
	"github.com/signoff-pm/signoff/internal/worker"
	"github.com/signoff-pm/signoff/internal/worker/schedule"
)

// onFaultyDynamo starts the product on DynamoDB Local, with a transport beneath its SDK client.
func onFaultyDynamo(t *testing.T, options ...apitest.Option) (*apitest.App, *faults.Transport) {
	t.Helper()
	transport := faults.New(faults.Config{})
	return apitest.Start(t, append(options, apitest.WithTable(testenv.Dynamo(t, testenv.WithTransport(transport))))...), transport
}

// longLease outlasts a worker that is slow but alive, as the lease on AWS does.
var longLease = apitest.Server(func(o *local.Options) { o.Lease = time.Minute })

// Each fault comes alone and often, and then all come together and less often.
func TestNothingIsLostOrDoubledUnderDynamoDBFaults(t *testing.T) {
	t.Parallel()
	under := func(name string, seed, tasks int, rates faults.Rates) {
		t.Run(name, func(t *testing.T) {
			c := newCloud(t)
			app, transport := onFaultyDynamo(t, apitest.AnyEvents(), longLease, apitest.WrapBus(c.eventBridge), apitest.WrapMail(c.ses))
			s := newStory(app, tasks)
			transport.Set(faults.Config{Seed: uint64(seed), Rates: rates, Lag: 200 * time.Millisecond})
			c.set(rates)
			for fault := range rates {
				transport.Force(fault, 1)
			}
			s.play()
			app.Settle()
			transport.Set(faults.Config{})
			transport.CatchUp()
			c.set(nil)
			s.check()
			for fault := range rates {
				struck := transport.Count(fault) + c.count(fault)
				assert.Positive(t, struck, "%s never struck", fault)
				count("faults injected: "+string(fault), struck)
			}
		})
	}

	alone := []faults.Fault{faults.Conflict, faults.ThrottleReason, faults.LostAnswer, faults.Unprocessed, faults.EmptyPage, faults.IndexLag}
	together := faults.Rates{
		faults.Throttle: 0.03, faults.ServerError: 0.03, faults.LostRequest: 0.03, faults.InProgress: 0.3,
		failedEntry: 0.4, lostPutEvents: 0.4, throttledMail: 0.4,
	}
	for i, fault := range alone {
		if together[fault] = 0.08; !raceDetector {
			under(string(fault), i, size(1, 6), faults.Rates{fault: 0.3})
		}
	}
	for i := range size(1, 3) {
		under("all together", len(alone)+i, size(4, 12), together)
	}
}

func TestNothingIsLostOrDoubledUnderBusAndMailFaults(t *testing.T) {
	t.Parallel()
	for _, fault := range []faults.Fault{failedEntry, lostPutEvents, throttledMail} {
		t.Run(string(fault), func(t *testing.T) {
			t.Parallel()
			c := newCloud(t)
			app := apitest.Start(t, apitest.AnyEvents(), longLease, apitest.WrapBus(c.eventBridge), apitest.WrapMail(c.ses))
			s := newStory(app, size(4, 60))
			c.set(faults.Rates{fault: 0.6}) // often more times in a row than the SDK tries
			s.play()
			s.check()
			assert.Positive(t, c.count(fault))
			count("faults injected: "+string(fault), c.count(fault))
		})
	}
}

// The stream's records are gone, so only the scheduled job can send these events.
func TestTheRelayCatchesUpAfterTheStreamHasForgotten(t *testing.T) {
	t.Parallel()
	var (
		c         = newCloud(t)
		realBus   bus.Publisher
		relayDown = make(chan struct{})
	)
	app := apitest.Start(t, onDynamoIfPossible(t, apitest.AnyEvents(), longLease, apitest.WrapBus(func(queues bus.Publisher) bus.Publisher {
		realBus = c.eventBridge(queues)
		return publisher(func(ctx context.Context, events []domain.Event) []error {
			select {
			case <-relayDown:
				return slices.Repeat([]error{errors.New("the relay is down")}, len(events))
			default:
				return realBus.Publish(ctx, events)
			}
		})
	}))...)
	s := newStory(app, size(3, 30))
	close(relayDown)
	s.play()
	require.Empty(t, s.bob.NewMail())
	require.Equal(t, 6*s.tasks, outbox(app))

	app.Advance(3 * apitest.Day)
	c.set(faults.Rates{failedEntry: 0.3})
	resend := schedule.Jobs[slices.IndexFunc(schedule.Jobs, func(job worker.Job) bool { return job.Name == "resend" })]
	deps := worker.Deps{Store: store.New(app.Table(), app.Now), Bus: realBus, Log: slog.New(slog.DiscardHandler)}
	app.Eventually("a run in which no entry fails", func() bool { return resend.Run(t.Context(), deps) == nil })
	assert.Positive(t, c.count(failedEntry))
	s.check()
	count("events sent three days late", 6*s.tasks)
}

func TestALostAnswerToACommitIsNoSecondChange(t *testing.T) {
	sequential(t)
	app, transport := onFaultyDynamo(t)
	p := app.Org("acme").Project("WEB")
	ann, task := p.Owner, p.Task()
	app.Settle()

	// With no Idempotency-Key, only the repeated transaction's token stands between one comment and two.
	transport.Force(faults.LostAnswer, 2)
	transport.Force(faults.InProgress, 1)
	ann.Comment(task, "Once")
	assert.Equal(t, 2, transport.Count(faults.LostAnswer))
	ann.All(task.Path+"/comments").Has("#.content", List{"Once"})
}
