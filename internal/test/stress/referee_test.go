package stress

import (
	"context"
	"maps"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/signoff-pm/signoff/internal/table"
	"github.com/signoff-pm/signoff/internal/test/meter"
)

// hold stops a request at one of its calls to the table, until it is resumed.
type hold struct {
	call int  // counted from zero
	old  uint // which of the items that changed meanwhile a read shows as they were, a bit each

	reached, resume chan struct{}

	// What the held call turned out to be.
	last    bool // the request makes no later call, unless it starts again
	changed int  // how many of a read's items changed meanwhile
}

// referee stands at the table port, and puts the next request on hold.
type referee struct {
	table.Table
	mu    sync.Mutex
	next  *hold
	calls int
}

func (r *referee) arm(call int, old uint) *hold {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.next, r.calls = &hold{call: call, old: old, reached: make(chan struct{}), resume: make(chan struct{})}, 0
	return r.next
}

// holdAfterFirstRead sends a request, and returns once it waits at its second call of the table.
func (s *stage) holdAfterFirstRead(t *testing.T, send func() *Response) (*hold, <-chan *Response) {
	h, answer := s.referee.arm(1, 0), make(chan *Response, 1)
	go func() { answer <- send() }()
	select {
	case <-h.reached:
	case <-answer:
		t.Fatal("the request ended before its second call")
	}
	return h, answer
}

func (r *referee) disarm() {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.next = nil
}

// due returns the hold if this is its call.
func (r *referee) due(ctx context.Context) *hold {
	r.mu.Lock()
	defer r.mu.Unlock()
	h := r.next
	if h == nil || !meter.ByRequest(ctx) {
		return nil
	}
	if r.calls++; r.calls <= h.call {
		return nil
	}
	r.next = nil
	return h
}

func (h *hold) wait(ctx context.Context) {
	close(h.reached)
	select {
	case <-h.resume:
	case <-ctx.Done():
	}
}

func (r *referee) Commit(ctx context.Context, writes []table.Write) error {
	if h := r.due(ctx); h != nil {
		h.last = true
		h.wait(ctx)
	}
	return r.Table.Commit(ctx, writes)
}

// Read takes a held read before and after the wait, and mixes the two. Neither
// BatchGetItem nor Query is a snapshot, so each can show half of a transaction.
func (r *referee) Read(ctx context.Context, keys []table.Key, queries ...table.Query) (table.Result, error) {
	h := r.due(ctx)
	before, err := r.Table.Read(ctx, keys, queries...)
	if h == nil || err != nil {
		return before, err
	}
	h.wait(ctx)
	after, err := r.Table.Read(ctx, keys, queries...)
	if err != nil {
		return after, err
	}
	mixed := table.Result{Items: h.mix(before.Items, after.Items)}
	for i, query := range queries {
		items := slices.Collect(maps.Values(h.mix(byKey(before.Pages[i]), byKey(after.Pages[i]))))
		slices.SortFunc(items, func(a, b table.Item) int {
			return strings.Compare(a.Place(query.Index).SK, b.Place(query.Index).SK)
		})
		if query.Descending {
			slices.Reverse(items)
		}
		mixed.Pages = append(mixed.Pages, table.Page{Items: items, More: after.Pages[i].More && len(items) > 0})
	}
	return mixed, nil
}

func (h *hold) mix(before, after map[table.Key]table.Item) map[table.Key]table.Item {
	either, mixed := map[table.Key]table.Item{}, maps.Clone(after)
	maps.Copy(either, before)
	maps.Copy(either, after)
	inOrder := func(a, b table.Key) int { return strings.Compare(a.PK+"\n"+a.SK, b.PK+"\n"+b.SK) }
	for _, key := range slices.SortedFunc(maps.Keys(either), inOrder) {
		was, existed := before[key]
		if is := after[key]; was.Equal(&is) {
			continue
		}
		if h.old&(1<<h.changed) != 0 {
			if delete(mixed, key); existed {
				mixed[key] = was
			}
		}
		h.changed++
	}
	return mixed
}

func byKey(page table.Page) map[table.Key]table.Item {
	items := map[table.Key]table.Item{}
	for _, item := range page.Items {
		items[item.Key] = item
	}
	return items
}
