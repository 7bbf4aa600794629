package notify

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/signoff-pm/signoff/internal/access"
	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/platform/mail"
	"github.com/signoff-pm/signoff/internal/store"
	"github.com/signoff-pm/signoff/internal/worker"
	"github.com/signoff-pm/signoff/internal/worker/letter"
)

const (
	// longestBulkEdit covers a request's 25 seconds, and a retry that joins it within 10.
	longestBulkEdit = 40 * time.Second
	// longestPause is the most that passes between two looks at whether one has ended.
	longestPause = 500 * time.Millisecond
)

// bulkChange is one event of a bulk edit, for one recipient.
type bulkChange struct {
	*loadedEvent
	recipient Recipient
	facts     *access.Facts
	stored    *domain.Notice // nil until it is in their inbox
}

// MailBulkEdit sends each person one mail for all that a bulk edit has changed. Its event is written
// with the first change, so that the mail goes even if the request dies halfway.
func MailBulkEdit(ctx context.Context, deps worker.Deps, started domain.Event) error {
	events, err := bulkEvents(ctx, deps, &started)
	if err != nil {
		return err
	}
	byPerson, err := changesToMail(ctx, deps, events)
	if err != nil {
		return err
	}
	return worker.Join(worker.SideBySide(ctx, recipientsAtOnce, slices.Collect(maps.Keys(byPerson)), func(userID string) error {
		return worker.MailOnce(ctx, deps, &started, userID, func() (mail.Message, error) {
			return bulkLetter(byPerson[userID], deps).Message()
		})
	}))
}

// bulkEvents waits for a bulk edit to end, and returns its events.
func bulkEvents(ctx context.Context, deps worker.Deps, started *domain.Event) (events []*domain.Event, err error) {
	scope, id := started.Scope(), started.Data.BulkEdit
	before := domain.IDsFrom(domain.TimeOfID(id).Add(longestBulkEdit))
	for pause := time.Millisecond; ; pause = min(2*pause, longestPause) {
		s := deps.Store.Begin()
		end, err := store.EndOfBulkEdit(scope, id).Get(ctx, s)
		if end != nil {
			before = end.Before
		}
		if end != nil || s.Now.Sub(started.OccurredAt) > longestBulkEdit {
			break
		}
		if err := cmp.Or(err, worker.Sleep(ctx, pause)); err != nil {
			return nil, err
		}
	}
	for position := id; position != "" && position < before; {
		var page []*domain.Event
		if page, position, err = store.Log(scope).From(position, 100).Page(ctx, deps.Store.Begin(), store.Pick[domain.Event]{}); err != nil {
			return nil, err
		}
		events = append(events, slices.DeleteFunc(page, func(event *domain.Event) bool { return event.Data.BulkEdit != id })...)
	}
	return events, nil
}

// changesToMail returns the changes that each person is mailed at once.
func changesToMail(ctx context.Context, deps worker.Deps, events []*domain.Event) (map[string][]*bulkChange, error) {
	changes, err := wantedChanges(ctx, deps, events)
	if err != nil {
		return nil, err
	}
	// Only a stored notice says whether it waits for a digest, and its own event may not have been handled yet.
	err = worker.Join(worker.SideBySide(ctx, recipientsAtOnce, changes, func(change *bulkChange) (err error) {
		if change.stored == nil {
			change.stored, change.facts, err = addToInbox(ctx, deps, change.loadedEvent, change.recipient)
		}
		return err
	}))
	if err != nil {
		return nil, err
	}
	byPerson := map[string][]*bulkChange{}
	for _, change := range changes {
		if change.stored != nil && mailedAtOnce(change.stored, change.facts) {
			byPerson[change.recipient.ID] = append(byPerson[change.recipient.ID], change)
		}
	}
	return byPerson, nil
}

// wantedChanges pairs each event with those who may see it and want mail of it.
func wantedChanges(ctx context.Context, deps worker.Deps, events []*domain.Event) (changes []*bulkChange, err error) {
	s := deps.Store.Begin()
	err = s.Load(ctx, store.ForEach(events, func(event *domain.Event) store.Source {
		factsOf := func(r Recipient) store.Source {
			return store.Sources{store.FactsOf(r.ID, event.Scope()), store.Notice(r.ID, event.ID)}
		}
		return store.Sources{store.Task(event.Scope(), event.Data.Task.Number), store.ForEach(Audience(event, nil), factsOf)}
	}))
	if err != nil {
		return nil, err
	}
	for _, event := range events {
		loaded, err := loadEvent(ctx, s, event, deps.AppURL)
		if loaded == nil {
			return nil, err
		}
		for _, recipient := range Audience(event, nil) {
			notice, facts, err := noticeFor(ctx, s, loaded, recipient)
			if err != nil {
				return nil, err
			}
			if notice != nil && facts.User.WantsMail(notice.Kind) {
				changes = append(changes, &bulkChange{loaded, recipient, facts, store.Notices.Of(notice).In(s)})
			}
		}
	}
	return changes, nil
}

// bulkLetter has a line for each change. A single one gets its usual letter.
func bulkLetter(changes []*bulkChange, deps worker.Deps) letter.Letter {
	first := changes[0]
	l := first.letter(first.recipient, first.facts, deps)
	if len(changes) == 1 {
		return l
	}
	tasks := map[int]bool{}
	l.Details = nil
	for _, change := range changes {
		tasks[change.Data.Task.Number] = true
		line := letter.Line{Text: change.title(change.actor.DisplayName(), change.recipient)}
		if details := change.details(); len(details) > 0 {
			line.Text += " — " + strings.Join(details, "; ")
		}
		if change.facts.Task != nil && change.facts.SeesTask(change.Data.Task.Number) {
			line.URL = change.taskURL()
		}
		l.Lines = append(l.Lines, line)
	}
	if len(tasks) > 1 {
		what := fmt.Sprintf(" changed %d tasks in %s", len(tasks), first.project)
		l.Subject, l.Headline, l.Path = first.actor.DisplayName()+what, letter.FullName(&first.actor)+what, nil
		l.URL, l.Button = first.linkAboveTask(first.facts)
		l.Thread, l.Preheader = "", ""
	}
	return l
}
