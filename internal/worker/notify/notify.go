// Package notify tells people of an event: in their inbox, on their sockets and
// by mail, at once or in a daily digest. The mentions, reviews and notices workers each run it for their kinds.
package notify

import (
	"context"
	"errors"
	"slices"

	"github.com/signoff-pm/signoff/internal/access"
	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/platform/mail"
	"github.com/signoff-pm/signoff/internal/store"
	"github.com/signoff-pm/signoff/internal/worker"
	"github.com/signoff-pm/signoff/internal/worker/live"
)

const recipientsAtOnce = 8

// Handler returns a subscription's handler that delivers some kinds of notice. A failure for one
// recipient holds up no other, and a retry repeats only what failed.
func Handler(kinds ...domain.NoticeKind) func(context.Context, worker.Deps, domain.Event) error {
	return func(ctx context.Context, deps worker.Deps, event domain.Event) error {
		s := deps.Store.Begin()
		holders, err := roleHoldersOf(ctx, s, &event)
		if err != nil {
			return err
		}
		recipients := slices.DeleteFunc(Audience(&event, holders), func(r Recipient) bool { return !slices.Contains(kinds, r.Kind) })
		if len(recipients) == 0 {
			return nil
		}
		loaded, err := loadEvent(ctx, s, &event, deps.AppURL)
		if loaded == nil {
			return err
		}
		if len(recipients) <= recipientsAtOnce { // or those who wait their turn would go by an older state
			loaded.scopeItems = s.Snapshot(store.ScopeItems(event.Scope()))
		}
		return worker.Join(worker.SideBySide(ctx, recipientsAtOnce, recipients, func(r Recipient) error {
			return deliver(ctx, deps, loaded, r)
		}))
	}
}

func deliver(ctx context.Context, deps worker.Deps, loaded *loadedEvent, recipient Recipient) error {
	notice, facts, err := addToInbox(ctx, deps, loaded, recipient)
	if err != nil || notice == nil {
		return err
	}
	pushErr := live.Notify(ctx, deps, loaded.Event, notice.Notification(facts.User, &loaded.actor, facts.Report, facts.Comment), facts)
	if !mailedAtOnce(notice, facts) || loaded.Data.BulkEdit != "" { // see MailBulkEdit
		return pushErr
	}
	return errors.Join(pushErr, worker.MailOnce(ctx, deps, loaded.Event, recipient.ID, func() (mail.Message, error) {
		return loaded.letter(recipient, facts, deps).Message()
	}))
}

// addToInbox puts a notice in the inbox, unless it is there already. It returns nil if noticeFor does.
// The notice records whether it waits for a digest, so a repeat of its event after a change of
// settings neither mails it twice nor loses it.
func addToInbox(ctx context.Context, deps worker.Deps, loaded *loadedEvent, recipient Recipient) (notice *domain.Notice, facts *access.Facts, err error) {
	existing := store.Notice(recipient.ID, loaded.ID)
	err = deps.Store.UpdateFrom(ctx, loaded.scopeItems, func(s *store.Session) (err error) {
		if notice, facts, err = noticeFor(ctx, s, loaded, recipient, existing); notice == nil {
			return err
		}
		if existing.In(s) != nil {
			notice = existing.In(s)
			return nil
		}
		if facts.User.WantsInDigest(notice.Kind, deps.MailDigest) {
			if err := s.Load(ctx, store.NextDigest(recipient.ID)); err != nil {
				return err
			}
			s.AddToDigest(notice, facts.User)
		}
		if notice.NoteLateArrival(facts.User, loaded.OccurredAt) {
			store.Users.Put(s, facts.User)
			s.WithoutEvent()
		}
		store.Notices.Put(s, notice)
		return nil
	})
	return notice, facts, err
}

// noticeFor returns nil if the recipient may no longer see it, or it no longer applies to them. It
// loads any other sources too.
func noticeFor(ctx context.Context, s *store.Session, loaded *loadedEvent, recipient Recipient, others ...store.Source) (*domain.Notice, *access.Facts, error) {
	notice := loaded.notice(recipient, s.Now)
	if err := s.Load(ctx, store.NoticeFactsOf(notice), store.Sources(others)); err != nil {
		return nil, nil, err
	}
	facts := s.NoticeFacts(notice)
	if !facts.SeesNotice(notice) || !recipient.stillConcerned(facts) || (recipient.Kind == domain.ReminderNotice && needsNoReminder(loaded.Event, facts)) {
		return nil, nil, nil
	}
	return notice, facts, nil
}

func mailedAtOnce(notice *domain.Notice, facts *access.Facts) bool {
	return notice.Digest == 0 && facts.User.WantsMail(notice.Kind)
}

// needsNoReminder reports whether what a reminder is about has been dealt with since its event.
func needsNoReminder(event *domain.Event, facts *access.Facts) bool {
	if facts.Report != nil {
		hasDoneTheirPart := event.Type == domain.ReportReminded && !slices.Contains(facts.Report.AskedIDs(), facts.User.ID)
		return hasDoneTheirPart || facts.Task.Assignment(facts.Report.Author.ID).PendingReport != facts.Report.ID
	}
	return facts.Task.Status == domain.Done || facts.Task.Due != event.Data.Task.DueDate
}
