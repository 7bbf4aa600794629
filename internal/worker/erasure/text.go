// Package erasure removes what people have deleted: the text of comments and reports, files, and what
// is left of an account. Each step decides from the present state and commits by itself, so any run
// can be repeated or cut short.
package erasure

import (
	"context"
	"encoding/json"
	"errors"
	"slices"
	"time"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/store"
	"github.com/signoff-pm/signoff/internal/worker"
)

// indexLag is how far back the project's own log is read, for events that the index may not show yet.
const indexLag = time.Minute

// Text erases what an event has deleted or edited out, from earlier events and from stored answers.
// The event is that of a comment's edit, or of the deletion of a comment, a report or a task.
func Text(ctx context.Context, deps worker.Deps, cause *domain.Event) error {
	scope, number := cause.Scope(), cause.Data.Task.Number
	since := ""
	if cause.Type != domain.TaskDeleted {
		since = domain.IDsSince(cause.Subject.ID, indexLag)
	}
	var subjects []string
	visit := func(s *store.Session, events []*domain.Event) error {
		events = slices.DeleteFunc(events, func(event *domain.Event) bool { return !concerns(cause, event) })
		for _, event := range events {
			if !slices.Contains(subjects, event.Subject.ID) {
				subjects = append(subjects, event.Subject.ID)
				if err := eraseQuotesInReplays(ctx, deps, event); err != nil {
					return err
				}
			}
		}
		_, err := Quotes(ctx, deps, s, events)
		return err
	}
	err := worker.PagesFrom(ctx, deps, store.TaskLog(scope, number), since, visit)
	if now := deps.Store.Begin().Now; now.Sub(cause.OccurredAt) < indexLag {
		err = errors.Join(err, worker.PagesFrom(ctx, deps, store.Log(scope), max(since, domain.IDsSince(cause.ID, indexLag)), visit))
	}
	return err
}

func concerns(cause, event *domain.Event) bool {
	report, comment := domain.Value(event.Data.Report), domain.Value(event.Data.Comment)
	if cause.Type == domain.TaskDeleted {
		return report.ID+comment.ID != "" && event.Data.Task.Number == cause.Data.Task.Number
	}
	return cause.Subject.ID == report.ID || cause.Subject.ID == comment.ID
}

// Quotes erases deleted text from some events that a session has read, and reports whether they had any.
func Quotes(ctx context.Context, deps worker.Deps, s *store.Session, events []*domain.Event) (found bool, err error) {
	if err := s.Load(ctx, store.ForEach(events, store.QuotedBy)); err != nil {
		return false, err
	}
	err = worker.InTurn(ctx, events, func(event *domain.Event) error {
		if _, outdated := s.Redacted(event); !outdated {
			return nil
		}
		found = true
		return worker.Rewrite(ctx, deps, store.Event(event.Scope(), event.ID), func(s *store.Session, event *domain.Event) error {
			report, comment, err := guardedSubjects(ctx, s, event)
			if redacted, outdated := event.Redacted(report, comment); outdated {
				s.RewriteEvent(&redacted)
			}
			return err
		})
	})
	return found, err
}

// guardedSubjects returns an event's report and comment. The commit depends on the comment, so that a
// slow run does not copy text that has been edited out again.
func guardedSubjects(ctx context.Context, s *store.Session, event *domain.Event) (*domain.Report, *domain.Comment, error) {
	if err := s.Load(ctx, store.SubjectsOf(event)); err != nil {
		return nil, nil, err
	}
	report, comment := s.Subjects(event)
	if comment != nil {
		store.Comments.Guard(s, comment)
	}
	return report, comment, nil
}

// eraseQuotesInReplays erases deleted text from the stored answers that show an event's subject.
func eraseQuotesInReplays(ctx context.Context, deps worker.Deps, event *domain.Event) error {
	return eraseInReplays(ctx, deps, event.Subject.ID, func(s *store.Session) (erasedFields, error) {
		switch report, comment, err := guardedSubjects(ctx, s, event); {
		case comment != nil:
			return erasedFields{"content": jsonText(comment.Content)}, err
		case event.Data.Comment != nil || report == nil:
			deleted, none := jsonText(domain.DeletedText), json.RawMessage("[]")
			digest := jsonText((&domain.Report{}).Digest()) // the old one, which approvals hold too, would confirm a guess at the text
			return erasedFields{"content": deleted, "title": deleted, "attachments": none, "approvals": none, "digest": digest}, err
		default:
			return nil, err
		}
	})
}
