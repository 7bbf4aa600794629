package notify

import (
	"context"
	"errors"

	"github.com/signoff-pm/signoff/internal/access"
	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/platform/mail"
	"github.com/signoff-pm/signoff/internal/store"
	"github.com/signoff-pm/signoff/internal/worker"
)

const (
	// The first page holds a usual day.
	firstDigestPage, digestPage = 25, 100
	// maxCounted keeps the largest digest within a worker's time.
	maxCounted = 2000
)

// update is a notice that a digest tells of, with the facts by which its reader still sees it.
type update struct {
	*domain.Notice
	facts *access.Facts
}

// MailDigest sends the digest that an event has closed, unless nothing is left to say.
func MailDigest(ctx context.Context, deps worker.Deps, due domain.Event) error {
	if due.Data.Digest == nil {
		return errors.New("the event names no digest")
	}
	updates, err := updatesIn(ctx, deps, due.Subject.ID, *due.Data.Digest)
	if err != nil || len(updates) == 0 {
		return err
	}
	return worker.MailOnce(ctx, deps, &due, "", func() (mail.Message, error) {
		digest, err := digestLetter(ctx, deps, updates, due.OccurredAt)
		if err != nil {
			return mail.Message{}, err
		}
		return digest.Message()
	})
}

// updatesIn returns those of a digest's notices that are still worth telling, newest first. It stops
// once it has more than maxCounted.
func updatesIn(ctx context.Context, deps worker.Deps, userID string, digest domain.DigestRef) (updates []update, err error) {
	for inbox := store.Inbox(userID).From("", firstDigestPage); ; {
		s := deps.Store.Begin() // one for each page, so that what is left out does not stay in memory
		if err := s.Load(ctx, store.User(userID), inbox); err != nil {
			return nil, err
		}
		user := store.User(userID).In(s)
		waiting := func(notice *domain.Notice) bool {
			return notice.Digest == digest.Number && user != nil && user.WantsMail(notice.Kind) && !notice.ReadBy(user)
		}
		notices, next, err := inbox.Page(ctx, s, store.Pick[domain.Notice]{Keep: waiting, Load: digestFactsOf})
		if err != nil {
			return nil, err
		}
		for _, notice := range notices {
			if facts := s.NoticeFacts(notice); facts.SeesNotice(notice) && !outdated(s, notice, facts) {
				updates = append(updates, update{notice, facts})
			}
		}
		if next <= digest.Oldest || len(updates) > maxCounted { // a position in the inbox is an id
			return updates, nil
		}
		inbox = inbox.From(next, digestPage)
	}
}

// digestFactsOf is what SeesNotice and outdated need.
func digestFactsOf(notice *domain.Notice) store.Source {
	if notice.Kind != domain.ReminderNotice {
		return store.NoticeFactsOf(notice)
	}
	return store.Sources{store.NoticeFactsOf(notice), store.Event(notice.Scope, notice.ID)}
}

// outdated reports whether a notice reminds of something that no longer waits for its recipient.
func outdated(s *store.Session, notice *domain.Notice, facts *access.Facts) bool {
	if notice.Kind != domain.ReminderNotice {
		return false
	}
	event := store.Event(notice.Scope, notice.ID).In(s)
	return event == nil || needsNoReminder(event, facts) || (facts.Report == nil && !facts.Assigned(facts.Task))
}
