// Package notify tells people of an event: in their inbox, on their sockets and
// by mail. The mentions, reviews and notices workers each run it for their kinds.
package notify

import (
	"context"
	"errors"
	"slices"

	"github.com/signoff-pm/signoff/internal/access"
	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/platform/mail"
	"github.com/signoff-pm/signoff/internal/rules"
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
		news, err := loadStory(ctx, s, &event, deps.AppURL)
		if news == nil {
			return err
		}
		return worker.Join(worker.SideBySide(ctx, recipientsAtOnce, recipients, func(r Recipient) error {
			return deliver(ctx, deps, news, r)
		}))
	}
}

// roleHoldersOf reads only what Audience needs for the type of event.
func roleHoldersOf(ctx context.Context, s *store.Session, event *domain.Event) (RoleHolders, error) {
	switch event.Type {
	case domain.MemberAdded, domain.APIKeySuspended, domain.WebhookSuspended:
		org, err := store.Org(event.Scope().Org).Get(ctx, s)
		if org == nil {
			return RoleHolders{}, err
		}
		return RoleHolders{OrgOwners: org.Owners()}, nil
	case domain.ReportCreated, domain.ReportUpdated:
		reviewer, err := reviewerOf(ctx, s, event)
		return RoleHolders{Reviewer: reviewer}, err
	default:
		return RoleHolders{}, nil
	}
}

// reviewerOf returns the task's owner or, if they cannot review the report, the project's.
func reviewerOf(ctx context.Context, s *store.Session, event *domain.Event) (domain.Person, error) {
	scope, ref := event.Scope(), event.Data.Task
	if err := s.Load(ctx, store.FactsOf(ref.Owner.ID, scope), store.Task(scope, ref.Number)); err != nil {
		return domain.Person{}, err
	}
	owner, task := s.Facts(ref.Owner.ID, scope), store.Task(scope, ref.Number).In(s)
	switch {
	case task == nil || owner.Project == nil:
		return domain.Person{}, nil
	case owner.SeesProject() && owner.Runs(task) && !owner.Readonly() && ref.Owner.ID != event.Data.Report.Author.ID:
		return ref.Owner, nil
	default:
		return projectsReviewer(ctx, s, owner.Project, event.Data.Report.Author.ID)
	}
}

// projectsReviewer returns the project's owner or, if they have left or may only
// read, an owner of the organization other than the report's author.
func projectsReviewer(ctx context.Context, s *store.Session, project *domain.Project, authorID string) (domain.Person, error) {
	if err := s.Load(ctx, store.FactsOf(project.Owner.ID, project.Scope)); err != nil {
		return domain.Person{}, err
	}
	owner := s.Facts(project.Owner.ID, project.Scope)
	if owner.Org == nil || (project.OwnedBy(owner.Member) && !owner.Readonly()) {
		return project.Owner, nil
	}
	others := slices.DeleteFunc(owner.Org.Owners(), func(p domain.Person) bool { return p.ID == authorID })
	if len(others) == 0 {
		return project.Owner, nil
	}
	successor, err := rules.Successor(ctx, s, others, project.Scope)
	if err != nil {
		return domain.Person{}, err
	}
	return successor.User, nil
}

func deliver(ctx context.Context, deps worker.Deps, news *story, recipient Recipient) error {
	var (
		notice *domain.Notice
		facts  *access.Facts
	)
	err := deps.Store.Update(ctx, func(s *store.Session) (err error) {
		notice, facts, err = addToInbox(ctx, s, news, recipient)
		return err
	})
	if err != nil || notice == nil {
		return err
	}
	pushErr := live.Notify(ctx, deps, news.Event, notice, facts)
	if facts.User.Service() || !facts.User.WantsMail(recipient.Kind) {
		return pushErr
	}
	return errors.Join(pushErr, worker.MailOnce(ctx, deps, news.Event, recipient.ID, func() (mail.Message, error) {
		return news.letter(recipient, facts.User, deps.APIURL).Message()
	}))
}

// addToInbox puts a notice in the inbox, unless it is there already. It returns nil if the
// recipient may no longer see it, or it no longer applies to them.
func addToInbox(ctx context.Context, s *store.Session, news *story, recipient Recipient) (*domain.Notice, *access.Facts, error) {
	notice, existing := news.notice(recipient, s.Now), store.Notice(recipient.ID, news.ID)
	if err := s.Load(ctx, store.NoticeFactsOf(notice), existing); err != nil {
		return nil, nil, err
	}
	facts := s.NoticeFacts(notice)
	switch task := facts.Task; {
	case !facts.SeesNotice(notice, task), recipient.AsAssignee && !facts.Assigned(task):
		return nil, nil, nil
	case recipient.Kind == domain.ReminderNotice && (task.Status == domain.Done || task.Due != news.Data.Task.DueDate):
		return nil, nil, nil
	case existing.In(s) != nil:
		return existing.In(s), facts, nil
	}
	store.Notices.Put(s, notice)
	return notice, facts, nil
}
