package tasks

import (
	"context"
	"errors"
	"maps"
	"slices"
	"time"

	"github.com/signoff-pm/signoff/internal/cards"
	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/rest"
	"github.com/signoff-pm/signoff/internal/store"
)

const (
	// changesEvents is how many events one read of the log takes.
	changesEvents = 300
	// changesCards is where an answer ends, with the event that reaches it.
	changesCards = 100
)

// CardChanges is what has become of a project's cards since a cursor.
type CardChanges struct {
	Cards   []cards.Card `json:"cards" doc:"Each as it is now. One may come again although it has not changed."`
	Removed []int        `json:"removed" example:"[7]" doc:"The numbers of those that are deleted, or out of the caller's sight."`
	AsOf    time.Time    `json:"asOf" doc:"Compare it with the asOf of card messages, and keep the later."`
	Cursor  string       `json:"cursor" example:"c29tZSBjdXJzb3I" doc:"Send it as since next time."`
	More    bool         `json:"more" doc:"Ask again at once."`
}

type changesQuery struct {
	Since string `json:"since,omitempty" doc:"The cursor of the last answer. Without it the answer has only a cursor."`
}

func logAfter(c *rest.Call, position string) store.List[domain.Event] {
	return store.FullLog(c.Scope).From(position, changesEvents)
}

func prefetchChanges(c *rest.Call, in *changesQuery) store.Source {
	if cursor, err := readChangesCursor(c, in.Since); err == nil && in.Since != "" {
		return logAfter(c, cursor.Settled)
	}
	return nil
}

// changes reads the project's log, so it is as current as the tasks and needs no worker.
func changes(ctx context.Context, c *rest.Call, in *changesQuery) (*CardChanges, error) {
	out := &CardChanges{Cards: []cards.Card{}, Removed: []int{}, AsOf: c.Now}
	if in.Since == "" {
		out.Cursor = newChangesCursor(c).wrap(c)
		return out, nil
	}
	cursor, err := readChangesCursor(c, in.Since)
	if err != nil {
		return nil, err
	}
	if cursor.expired(c) {
		return nil, domain.ErrCursorExpired
	}
	events, more, err := eventsThrough(ctx, c, cursor)
	if err != nil {
		return nil, err
	}
	from := cursor.unseen(events)
	taken, err := out.add(ctx, c, cursor, events[from:])
	if err != nil {
		return nil, err
	}
	out.More = more || from+taken < len(events)
	out.Cursor = cursor.after(c, events[:from+taken], out.More).wrap(c)
	return out, nil
}

// eventsThrough reads from what is settled until past what the cursor has seen, and reports whether there are more.
func eventsThrough(ctx context.Context, c *rest.Call, cursor changesCursor) (events []*domain.Event, more bool, err error) {
	for position := cursor.Settled; ; {
		page, next, err := logAfter(c, position).Page(ctx, c.Store, store.Pick[domain.Event]{})
		if events = append(events, page...); err != nil || next == "" || (next > cursor.Seen && len(page) > 0) {
			return events, next != "", err
		}
		position = next
	}
}

// add adds the cards that the first of some events have changed, and returns how many events that took.
func (out *CardChanges) add(ctx context.Context, c *rest.Call, cursor changesCursor, events []*domain.Event) (taken int, err error) {
	changed, err := changesOf(ctx, c, cursor, events)
	if err != nil {
		return 0, err
	}
	var tasks []*domain.Task
	told, room := map[int]bool{}, boardBytes
	for _, change := range changed {
		if taken > 0 && room < 0 {
			break
		}
		taken++
		for _, number := range change.numbers {
			task := store.Task(c.Scope, number).In(c.Store)
			switch card, removed := change.For(c.Facts, number, task); {
			case told[number]:
			case card:
				tasks, told[number], room = append(tasks, task), true, room-c.Store.TaskSize(task, false)
			case removed:
				out.Removed, told[number] = append(out.Removed, number), true
			}
		}
	}
	if err := cards.Prepare(ctx, c.Store, tasks); err != nil {
		return 0, err
	}
	for _, task := range tasks {
		out.Cards = append(out.Cards, cards.Show(c.Store, c.Facts, task))
	}
	return taken, nil
}

type loadedChange struct {
	cards.Change
	numbers []int
}

// changesOf returns the change of each of the first events, with their tasks loaded.
func changesOf(ctx context.Context, c *rest.Call, cursor changesCursor, events []*domain.Event) (changed []loadedChange, err error) {
	var sources store.Sources
	named := map[int]bool{}
	for _, event := range events {
		if len(named) >= changesCards || len(sources) >= 2*changesEvents {
			break
		}
		if cards.Expires(event) && event.ID > cursor.Opened {
			return nil, domain.ErrCursorExpired
		}
		change := cards.ChangeOf(event)
		for _, number := range change.Named {
			named[number] = true
		}
		changed, sources = append(changed, loadedChange{Change: change}), append(sources, store.Tasks(c.Scope, change.Named), change.Children())
	}
	if err := c.Store.Load(ctx, sources); err != nil {
		return nil, err
	}
	clear(named)
	for i := range changed {
		if len(named) >= changesCards {
			changed = changed[:i]
			break
		}
		if changed[i].numbers, err = changed[i].Numbers(ctx, c.Store); errors.Is(err, cards.ErrTooMany) {
			if changed[i].Event.ID > cursor.Opened {
				return nil, domain.ErrCursorExpired
			}
		} else if err != nil {
			return nil, err
		}
		for _, number := range changed[i].numbers {
			named[number] = true
		}
	}
	return changed, c.Store.Load(ctx, store.Tasks(c.Scope, slices.Collect(maps.Keys(named))))
}
