package delivery

import (
	"context"
	"sync"
)

// backlog numbers the messages of all queues, and knows which are still open.
type backlog struct {
	mu      sync.Mutex
	issued  int
	pending map[int]chan struct{}
}

func newBacklog() *backlog { return &backlog{pending: map[int]chan struct{}{}} }

func (l *backlog) open() int {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.issued++
	l.pending[l.issued] = make(chan struct{})
	return l.issued
}

func (l *backlog) close(number int) {
	l.mu.Lock()
	defer l.mu.Unlock()
	close(l.pending[number])
	delete(l.pending, number)
}

func (l *backlog) last() int {
	l.mu.Lock()
	defer l.mu.Unlock()
	return l.issued
}

// wait returns once all messages up to a number are closed.
func (l *backlog) wait(ctx context.Context, upTo int) error {
	var open []chan struct{}
	l.mu.Lock()
	for number, closed := range l.pending {
		if number <= upTo {
			open = append(open, closed)
		}
	}
	l.mu.Unlock()

	for _, closed := range open {
		select {
		case <-closed:
		case <-ctx.Done():
			return ctx.Err()
		}
	}
	return nil
}
