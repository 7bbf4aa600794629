package tasks

import (
	"context"
	"errors"
	"slices"

	"github.com/signoff-pm/signoff/internal/cards"
	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/rest"
	"github.com/signoff-pm/signoff/internal/rest/changecursor"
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
	AsOf    string       `json:"asOf" format:"date-time" doc:"Compare it with the asOf of card messages, and keep the later."`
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
	if cursor, err := changecursor.Read(c, in.Since); err == nil && in.Since != "" {
		return logAfter(c, changecursor.PositionAt(cursor.Settled))
	}
	return nil
}

// changes reads the project's log, so it is as current as the tasks and needs no worker.
func changes(ctx context.Context, c *rest.Call, in *changesQuery) (*CardChanges, error) {
	out := &CardChanges{Cards: []cards.Card{}, Removed: []int{}, AsOf: cards.AsOf(c.Store)}
	if in.Since == "" {
		out.Cursor = changecursor.First(c)
		return out, nil
	}
	cursor, err := changecursor.Read(c, in.Since)
	if err != nil {
		return nil, err
	}
	if cursor.Expired(c) {
		return nil, domain.ErrCursorExpired
	}
	all, next, err := readLog(ctx, c, cursor)
	if err != nil {
		return nil, err
	}
	taken := cursor.Unseen(all)
	if taken < len(all) {
		added, err := out.add(ctx, c, cursor, all[taken:])
		if err != nil {
			return nil, err
		}
		if taken += added; taken < len(all) {
			next = all[taken].Event.ID
		}
	}
	out.Cursor, out.More = cursor.After(c, all[:taken], next).Wrap(c), next != ""
	return out, nil
}

// readLog returns the changes that concern the caller from what is settled on, and if the log goes
// on, the id of the last event that it read. It reads until there is something new, so that a call
// makes headway and says little of what the caller may not see.
func readLog(ctx context.Context, c *rest.Call, cursor changecursor.Cursor) (changes []cards.Change, next string, err error) {
	const mostPages = 10 // of events that are settled
	next = changecursor.PositionAt(cursor.Settled)
	for pages := 1; ; pages++ {
		var events []*domain.Event
		if events, next, err = logAfter(c, next).Page(ctx, c.Store, store.Pick[domain.Event]{}); err != nil {
			return nil, "", err
		}
		for _, event := range events {
			if cards.Expires(event) && event.ID > cursor.Opened {
				return nil, "", domain.ErrCursorExpired
			}
			if change := cards.ChangeOf(event); change.MayConcern(c.Facts) {
				changes = append(changes, change)
			}
		}
		enough := changecursor.UpTo(changes, cursor.Seen) < len(changes) || (pages >= mostPages && next < changecursor.PositionAt(changecursor.SettledAt(c)))
		if next == "" || (next > cursor.Seen && enough) {
			return changes, next, nil
		}
	}
}

// add adds the cards of the first of some changes, and returns how many changes that took. It reads
// the caller's rights again, since those that came with the log may be older than its last event.
func (out *CardChanges) add(ctx context.Context, c *rest.Call, cursor changecursor.Cursor, changes []cards.Change) (taken int, err error) {
	s := c.Server.Store.Begin()
	numbers, err := loadChanges(ctx, s, cursor, changes, store.FactsOf(c.User.ID, c.Scope))
	if err != nil {
		return 0, err
	}
	facts := s.Facts(c.User.ID, c.Scope)
	if !facts.SeesProject() {
		return 0, domain.ErrCursorExpired
	}
	var tasks []*domain.Task
	told, room := map[int]bool{}, boardBytes
	for ; taken < len(numbers) && room > 0; taken++ {
		for _, number := range numbers[taken] {
			task := store.Task(c.Scope, number).In(s)
			switch card, removed := changes[taken].For(facts, number, task); {
			case told[number]:
			case card:
				tasks, told[number], room = append(tasks, task), true, room-s.TaskSize(task, false)
			case removed:
				out.Removed, told[number] = append(out.Removed, number), true
			}
		}
	}
	if err := cards.Prepare(ctx, s, tasks); err != nil {
		return 0, err
	}
	for _, task := range tasks {
		out.Cards = append(out.Cards, cards.Show(s, facts, task))
	}
	return taken, nil
}

// loadChanges returns the numbers of each of the first changes, and loads their tasks and another source.
func loadChanges(ctx context.Context, s *store.Session, cursor changecursor.Cursor, changes []cards.Change, other store.Source) (numbers [][]int, err error) {
	scope, sources, counted := changes[0].Event.Scope(), store.Sources{other}, map[int]bool{}
	count := func(some []int) {
		for _, number := range some {
			counted[number] = true
		}
	}
	first := 0
	for ; first < min(len(changes), changesEvents) && len(counted) < changesCards; first++ {
		count(changes[first].Named)
		sources = append(sources, store.Tasks(scope, changes[first].Named), changes[first].Children())
	}
	if err := s.Load(ctx, sources); err != nil {
		return nil, err
	}
	clear(counted)
	for i := 0; i < first && len(counted) < changesCards; i++ {
		some, err := changes[i].Numbers(ctx, s)
		if tooMany := errors.Is(err, cards.ErrTooMany); tooMany && changes[i].Event.ID > cursor.Opened {
			return nil, domain.ErrCursorExpired
		} else if err != nil && !tooMany {
			return nil, err
		}
		count(some)
		numbers = append(numbers, some)
	}
	return numbers, s.Load(ctx, store.Tasks(scope, slices.Concat(numbers...)))
}
