package bolt

import (
	"context"
	"sync"
	"time"
)

const (
	// quietTime is longer than a client takes to send its next request.
	quietTime = 3 * time.Millisecond
	// longestWait keeps the workers going while requests write without a pause.
	longestWait = 25 * time.Millisecond
)

type backgroundKey struct{}

// InBackground marks the writes made with a context as work that no client waits for. The file takes one
// transaction at a time, so these wait for a pause in the others, and then share one of their own.
func InBackground(ctx context.Context) context.Context {
	return context.WithValue(ctx, backgroundKey{}, true)
}

func inBackground(ctx context.Context) bool { return ctx.Value(backgroundKey{}) != nil }

// background holds the changes that give way to all others.
type background struct {
	quietTime, longestWait time.Duration

	mu        sync.Mutex
	changes   []*change
	since     time.Time // when the first of them came
	running   bool      // a goroutine is writing them out
	writing   int       // other writes under way
	lastWrite time.Time // when the last of those ended
}

// holdBack keeps the background's changes waiting until a moment after done is called.
func (b *background) holdBack() (done func()) {
	b.mu.Lock()
	defer b.mu.Unlock()
	b.writing++
	return func() {
		b.mu.Lock()
		defer b.mu.Unlock()
		b.writing--
		b.lastWrite = time.Now()
	}
}

// add reports whether the caller must start the goroutine that writes the changes out.
func (b *background) add(c *change) (start bool) {
	b.mu.Lock()
	defer b.mu.Unlock()
	if len(b.changes) == 0 {
		b.since = time.Now()
	}
	b.changes = append(b.changes, c)
	start, b.running = !b.running, true
	return start
}

// delay returns how long the changes must wait at least. If there are none, the goroutine must end.
func (b *background) delay() (_ time.Duration, waiting bool) {
	b.mu.Lock()
	defer b.mu.Unlock()
	b.running = len(b.changes) > 0
	untilQuiet := b.quietTime
	if b.writing == 0 {
		untilQuiet -= time.Since(b.lastWrite)
	}
	return min(untilQuiet, b.longestWait-time.Since(b.since)), b.running
}

func (b *background) take() (changes []*change) {
	b.mu.Lock()
	defer b.mu.Unlock()
	changes, b.changes = b.changes, nil
	return changes
}

// writeBackground returns when no change is left.
func (t *Table) writeBackground() {
	for {
		switch delay, waiting := t.background.delay(); {
		case !waiting:
			return
		case delay > 0:
			time.Sleep(min(delay, quietTime))
		default:
			t.writer <- struct{}{}
			t.flush(t.background.take())
		}
	}
}
