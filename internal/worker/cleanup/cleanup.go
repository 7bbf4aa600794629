// Package cleanup finishes what does not fit the transaction of a change.
//
// No access check depends on it: what it removes is already invalid. An event only says where to
// look, and each step decides from the present state and commits by itself, so any run can be
// repeated or cut short.
//
// Each step reads an item before the items that it depends on. One batch read can show half of a
// transaction, and a new assignment without its new project membership would look ended.
package cleanup

import (
	"context"
	"errors"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/store"
	"github.com/signoff-pm/signoff/internal/worker"
	"github.com/signoff-pm/signoff/internal/worker/erasure"
)

// Subscription cleans up after a change. It also checks what was just created, since that may have
// raced with a removal whose clean-up has already run.
var Subscription = worker.Subscription{
	Name: "cleanup",
	Types: append([]domain.EventType{
		domain.UserUpdated, domain.UserRoleChanged, domain.UserEmailChanged, domain.UserDeleted,
		domain.MemberUpdated, domain.MemberRemoved,
		domain.GroupCreated, domain.GroupMembersAdded,
		domain.ProjectCreated, domain.ProjectTransferred,
		domain.ProjectMemberAdded, domain.ProjectMemberUpdated, domain.ProjectMemberRemoved,
		domain.TaskCreated, domain.TaskAssigned, domain.TaskReopened, domain.TaskDeleted, domain.ReportDeleted,
		domain.CommentUpdated, domain.CommentDeleted,
		domain.APIKeyCreated, domain.APIKeyUpdated, domain.APIKeyRotated, domain.APIKeyDeleted,
		domain.WebhookCreated, domain.WebhookUpdated,
	}, reportEvents...),
	Handle: handle,
}

// cleaner is one run in one scope.
type cleaner struct {
	worker.Deps
	scope domain.Scope
}

func handle(ctx context.Context, deps worker.Deps, event domain.Event) error {
	c := cleaner{deps, event.Scope()}
	return errors.Join(c.orphans(ctx, event), c.reports(ctx, event), c.erase(ctx, event))
}

// erase removes the copies of what an event has deleted.
func (c cleaner) erase(ctx context.Context, event domain.Event) error {
	switch event.Type {
	case domain.UserDeleted:
		return erasure.Account(ctx, c.Deps, event.Subject.ID)
	case domain.CommentUpdated, domain.CommentDeleted, domain.ReportDeleted, domain.TaskDeleted:
		return erasure.Text(ctx, c.Deps, &event)
	default:
		return nil
	}
}

// orphans removes what an event has left without a right or a parent.
func (c cleaner) orphans(ctx context.Context, event domain.Event) error {
	id, data := event.Subject.ID, event.Data
	switch event.Type {
	case domain.UserUpdated:
		if !data.Changes.Has("fullName") {
			return nil
		}
		return c.inEachOrg(ctx, id, cleaner.copyProfile)
	case domain.UserEmailChanged:
		return errors.Join(c.directoryEmail(ctx, id), c.inEachOrg(ctx, id, cleaner.copyProfile))
	case domain.UserRoleChanged:
		return c.inEachOrg(ctx, id, func(c cleaner, ctx context.Context, userID string) error {
			return errors.Join(c.projects(ctx, userID), c.integrations(ctx))
		})
	case domain.MemberUpdated:
		return errors.Join(c.forEach(ctx, data.Users, clearingAccessChange(cleaner.projects)), c.integrations(ctx))
	case domain.MemberRemoved:
		return errors.Join(c.forEach(ctx, data.Users, cleaner.formerMember), c.integrations(ctx))
	case domain.GroupCreated:
		return errors.Join(c.groupAdmin(ctx, id), c.groupMembers(ctx, id, data.Users))
	case domain.GroupMembersAdded:
		return c.groupMembers(ctx, id, data.Users)
	case domain.ProjectCreated, domain.ProjectTransferred:
		return c.owner(ctx)
	case domain.ProjectMemberAdded, domain.ProjectMemberUpdated, domain.ProjectMemberRemoved: // a guest can be added as a viewer
		return c.forEach(ctx, data.Users, clearingAccessChange(cleaner.assignments))
	case domain.TaskCreated, domain.TaskAssigned:
		if len(data.Task.Assignees)+len(data.Task.Reviewers) == 0 {
			return nil
		}
		return c.participants(ctx, data.Task.Number)
	case domain.TaskReopened:
		return c.reopened(ctx, data.Task.Number)
	case domain.TaskDeleted:
		number := data.Task.Number
		err := errors.Join(c.comments(ctx, domain.Thread{Scope: c.scope, Number: number}), c.withdrawnReports(ctx, number), c.attachments(ctx, number))
		if parent := data.Task.ParentNumber; parent != 0 { // the parent may have taken assignees back
			return errors.Join(err, c.participants(ctx, parent))
		}
		return err
	case domain.ReportDeleted:
		return c.comments(ctx, domain.Thread{Scope: c.scope, Number: data.Task.Number, ReportID: data.Report.ID})
	case domain.APIKeyCreated, domain.APIKeyUpdated, domain.APIKeyRotated:
		if data.Changes.Has("role") {
			return errors.Join(clearingAccessChange(cleaner.projects)(c, ctx, id), c.key(ctx, id))
		}
		return c.key(ctx, id)
	case domain.APIKeyDeleted:
		return c.formerMember(ctx, id)
	case domain.WebhookCreated, domain.WebhookUpdated:
		return c.webhook(ctx, id)
	default:
		return nil
	}
}

// personStep is a clean-up step for one person.
type personStep func(c cleaner, ctx context.Context, userID string) error

func (c cleaner) forEach(ctx context.Context, people []domain.Person, do personStep) error {
	return worker.InTurn(ctx, people, func(person domain.Person) error { return do(c, ctx, person.ID) })
}

func (c cleaner) inEachOrg(ctx context.Context, userID string, do personStep) error {
	return worker.Each(ctx, c.Deps, store.OrgMembershipsOf(userID), func(member *domain.Member) error {
		return do(cleaner{c.Deps, domain.Scope{Org: member.Org}}, ctx, userID)
	})
}

// repair runs one step on an item and commits it, unless the item is gone or its scope is being
// erased. It reads the item before the scope's organization and project.
func repair[T any](ctx context.Context, c cleaner, ref store.Ref[T], step func(*store.Session, *T) error) error {
	return c.Store.Update(ctx, func(s *store.Session) error {
		thing, err := ref.Get(ctx, s)
		if thing == nil {
			return err
		}
		if retained, err := s.Retained(ctx, c.scope); !retained {
			return err
		}
		return step(s, thing)
	})
}
