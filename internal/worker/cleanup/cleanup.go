// Package cleanup finishes what does not fit the transaction of a change.
//
// Access never waits for it: what it removes has already lost its force. An
// event only says where to look, and each step decides from the present state
// and commits by itself, so any run can be repeated or cut short.
//
// Each step reads the thing first and its grounds after. A batch can show half
// of a transaction, and a new assignment without its new seat would look ended.
package cleanup

import (
	"context"
	"errors"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/store"
	"github.com/signoff-pm/signoff/internal/worker"
)

// Subscription tidies up after a change. It also looks at what was just made,
// which may have raced with a removal that has been tidied already.
var Subscription = worker.Subscription{
	Name: "cleanup",
	Types: []domain.EventType{
		domain.UserUpdated, domain.UserRoleChanged,
		domain.MemberUpdated, domain.MemberRemoved,
		domain.GroupCreated, domain.GroupMembersAdded,
		domain.ProjectCreated, domain.ProjectTransferred,
		domain.ProjectMemberAdded, domain.ProjectMemberUpdated, domain.ProjectMemberRemoved,
		domain.TaskCreated, domain.TaskAssigned, domain.TaskReopened, domain.TaskDeleted, domain.ReportDeleted,
		domain.APIKeyCreated, domain.APIKeyUpdated, domain.APIKeyDeleted,
		domain.WebhookCreated, domain.WebhookUpdated,
	},
	Handle: handle,
}

// cleaner is one run in one scope.
type cleaner struct {
	worker.Deps
	scope domain.Scope
}

func handle(ctx context.Context, deps worker.Deps, event domain.Event) error {
	t, id, data := cleaner{deps, event.Scope()}, event.Subject.ID, event.Data
	switch event.Type {
	case domain.UserUpdated:
		if !data.Changes.Has("fullName") {
			return nil
		}
		return t.inEachOrg(ctx, id, cleaner.copyName)
	case domain.UserRoleChanged:
		return t.inEachOrg(ctx, id, func(t cleaner, ctx context.Context, userID string) error {
			return errors.Join(t.projects(ctx, userID), t.integrations(ctx))
		})
	case domain.MemberUpdated:
		return errors.Join(t.forEach(ctx, data.Users, clearingAccessChange(cleaner.projects)), t.integrations(ctx))
	case domain.MemberRemoved:
		return errors.Join(t.forEach(ctx, data.Users, cleaner.formerMember), t.integrations(ctx))
	case domain.GroupCreated:
		return errors.Join(t.groupAdmin(ctx, id), t.groupMembers(ctx, id, data.Users))
	case domain.GroupMembersAdded:
		return t.groupMembers(ctx, id, data.Users)
	case domain.ProjectCreated, domain.ProjectTransferred:
		return t.owner(ctx)
	case domain.ProjectMemberAdded, domain.ProjectMemberUpdated, domain.ProjectMemberRemoved: // a guest can be added as a viewer
		return t.forEach(ctx, data.Users, clearingAccessChange(cleaner.assignments))
	case domain.TaskCreated, domain.TaskAssigned:
		if len(data.Task.Assignees) == 0 {
			return nil
		}
		return t.assignees(ctx, data.Task.Number)
	case domain.TaskReopened:
		return t.reopened(ctx, data.Task.Number)
	case domain.TaskDeleted:
		err := t.comments(ctx, domain.Thread{Scope: t.scope, Number: data.Task.Number})
		if parent := data.Task.ParentNumber; parent != 0 { // it has taken assignees back
			return errors.Join(err, t.assignees(ctx, parent))
		}
		return err
	case domain.ReportDeleted:
		return t.comments(ctx, domain.Thread{Scope: t.scope, Number: data.Task.Number, ReportID: data.Report.ID})
	case domain.APIKeyCreated, domain.APIKeyUpdated:
		if data.Changes.Has("role") {
			return errors.Join(clearingAccessChange(cleaner.projects)(t, ctx, id), t.key(ctx, id))
		}
		return t.key(ctx, id)
	case domain.APIKeyDeleted:
		return t.formerMember(ctx, id)
	case domain.WebhookCreated, domain.WebhookUpdated:
		return t.webhook(ctx, id)
	default:
		return nil
	}
}

// personStep is what there is to do about one person.
type personStep func(t cleaner, ctx context.Context, userID string) error

func (t cleaner) forEach(ctx context.Context, people []domain.Person, do personStep) error {
	return worker.InTurn(ctx, people, func(person domain.Person) error { return do(t, ctx, person.ID) })
}

func (t cleaner) inEachOrg(ctx context.Context, userID string, do personStep) error {
	return worker.Each(ctx, t.Deps, store.OrgMembershipsOf(userID), func(member *domain.Member) error {
		return do(cleaner{t.Deps, domain.Scope{Org: member.Org}}, ctx, userID)
	})
}

// repair runs one step on a thing and commits it, unless the thing is gone or its
// scope is being erased. The scope's organization and project are read after it.
func repair[T any](ctx context.Context, t cleaner, ref store.Ref[T], step func(*store.Session, *T) error) error {
	return t.Store.Update(ctx, func(s *store.Session) error {
		thing, err := ref.Get(ctx, s)
		if thing == nil {
			return err
		}
		if retained, err := s.Retained(ctx, t.scope); !retained {
			return err
		}
		return step(s, thing)
	})
}
