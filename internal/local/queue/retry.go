package queue

import (
	"time"

	"go.etcd.io/bbolt"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/local/state"
)

const deadLetters state.Bucket[DeadLetter] = "dead-letters"

// Retry says when a failed message comes back. Its times are real ones, and
// count from the message's first failure since the server started.
type Retry struct {
	First     time.Duration // the first wait; each later one doubles
	Cap       time.Duration // the longest wait at first
	SlowAfter time.Duration // from then on, every wait is Slow
	Slow      time.Duration
	GiveUp    time.Duration // a failure after this long makes a dead letter
}

// Patient retries quickly enough for someone who is watching, and for an hour.
var Patient = Retry{
	First: 25 * time.Millisecond, Cap: 2 * time.Second,
	SlowAfter: 5 * time.Minute, Slow: time.Minute,
	GiveUp: time.Hour,
}

// quickFailures is how many failures are taken for lost races: they are not
// logged, and Settle waits for the next try.
const quickFailures = 3

func (r Retry) wait(failures int, failingFor time.Duration) time.Duration {
	if failingFor >= r.SlowAfter {
		return r.Slow
	}
	return min(r.First<<min(failures-1, 20), r.Cap)
}

// DeadLetter is a message that its consumer never managed to handle.
type DeadLetter struct {
	Subscription string       `json:"subscription"`
	Event        domain.Event `json:"event"`
	Error        string       `json:"error"`
}

// DeadLetters returns the messages that were given up on, oldest first.
func (b *Bus) DeadLetters() ([]DeadLetter, error) {
	list := []DeadLetter{}
	err := b.db.View(func(tx *bbolt.Tx) error {
		for _, key := range deadLetters.Keys(tx, "") {
			letter, _, err := deadLetters.Get(tx, key)
			if err != nil {
				return err
			}
			list = append(list, letter)
		}
		return nil
	})
	return list, err
}

// fail brings a message back later, or gives up on it.
func (b *Bus) fail(m *message, cause error) {
	if m.failures++; m.failures == 1 {
		m.failingSince = time.Now()
	}
	failingFor := time.Since(m.failingSince)
	dead := failingFor >= b.retry.GiveUp && b.deadLetter(m, cause)
	if m.failures == quickFailures+1 && !dead {
		b.log.Warn("an event keeps failing and will be tried again", "subscription", m.lane.Name, "error", cause)
	}

	b.mu.Lock()
	defer b.mu.Unlock()
	b.setBusy(m, !dead && m.failures <= quickFailures)
	if dead {
		return
	}
	b.waiting[m] = time.AfterFunc(b.retry.wait(m.failures, failingFor), func() {
		b.mu.Lock()
		defer b.mu.Unlock()
		b.resume(m)
	})
}

// deadLetter moves a message to the dead letters, and reports whether it could.
func (b *Bus) deadLetter(m *message, cause error) bool {
	err := b.write(func(tx *bbolt.Tx) error {
		event, _, _ := queued.Get(tx, m.key) // a damaged event is itself a cause
		letter := DeadLetter{Subscription: m.lane.Name, Event: event, Error: cause.Error()}
		if err := deadLetters.Put(tx, m.key, letter); err != nil {
			return err
		}
		return queued.Delete(tx, m.key)
	})
	if err != nil {
		b.log.Error("could not store a dead letter", "subscription", m.lane.Name, "error", err)
		return false
	}
	b.log.Error("gave up on an event", "subscription", m.lane.Name, "error", cause)
	return true
}
