package notify

import (
	"slices"

	"github.com/signoff-pm/signoff/internal/domain"
)

// Recipient is someone to tell of an event.
type Recipient struct {
	domain.Person
	Kind       domain.NoticeKind
	AsAssignee bool // they are told only if they are still assigned
}

// RoleHolders are the people who are told of an event because of their role, and whom the event does not name.
type RoleHolders struct {
	OrgOwners []domain.Person
	Reviewer  domain.Person // of the event's report
}

// Audience returns who is told of an event: each person once, under the first
// kind that applies, and never its actor. All workers go by this one function,
// so no two tell the same person.
func Audience(event *domain.Event, holders RoleHolders) []Recipient {
	a, data := audience{actor: domain.Value(event.Actor)}, event.Data
	switch event.Type {
	case domain.CommentCreated:
		a.tell(domain.MentionNotice, data.Users...)
		a.tellThread(data)
	case domain.CommentUpdated:
		a.tell(domain.MentionNotice, data.Users...)
	case domain.ReportCreated, domain.ReportUpdated:
		a.tell(domain.ReviewNotice, holders.Reviewer)
	case domain.ReportApproved, domain.ReportRejected:
		a.tell(domain.ReviewNotice, data.Report.Author)
	case domain.TaskCreated, domain.TaskAssigned:
		a.tellAssignees(domain.AssignmentNotice, data.Users)
	case domain.TaskUpdated, domain.TaskLocked, domain.TaskCompleted, domain.TaskReopened:
		a.tellAssignees(domain.TaskNotice, data.Task.Assignees)
	case domain.TaskDeleted:
		a.tell(domain.TaskNotice, data.Task.Assignees...)
	case domain.TaskDueSoon, domain.TaskOverdue:
		a.tellAssignees(domain.ReminderNotice, data.Users)
	case domain.TaskUnassigned:
		a.tell(domain.AssignmentNotice, data.Users...)
	case domain.GroupMemberRemoved:
		if event.Actor != nil {
			a.tell(domain.MembershipNotice, data.Users...)
		}
	case domain.ProjectMemberAdded, domain.ProjectMemberRemoved, domain.ProjectTransferred,
		domain.GroupCreated, domain.GroupMembersAdded:
		a.tell(domain.MembershipNotice, data.Users...)
	case domain.MemberAdded, domain.APIKeySuspended, domain.WebhookSuspended:
		a.tell(domain.MembershipNotice, holders.OrgOwners...)
	}
	return a.recipients
}

type audience struct {
	actor      domain.Person
	recipients []Recipient
}

func (a *audience) tellThread(data domain.EventData) {
	switch {
	case data.Comment.ReplyToAuthor != nil:
		a.tell(domain.CommentNotice, *data.Comment.ReplyToAuthor)
	case data.Report != nil:
		a.tell(domain.CommentNotice, data.Report.Author)
	default:
		a.tell(domain.CommentNotice, data.Task.Owner)
		a.tellAssignees(domain.CommentNotice, data.Task.Assignees)
	}
	if data.Report != nil && data.Comment.Author.ID == data.Report.Author.ID {
		a.tell(domain.CommentNotice, data.Task.Owner)
	}
}

func (a *audience) tell(kind domain.NoticeKind, people ...domain.Person) {
	for _, person := range people {
		a.add(Recipient{Person: person, Kind: kind})
	}
}

func (a *audience) tellAssignees(kind domain.NoticeKind, people []domain.Person) {
	for _, person := range people {
		a.add(Recipient{Person: person, Kind: kind, AsAssignee: true})
	}
}

func (a *audience) add(recipient Recipient) {
	told := slices.ContainsFunc(a.recipients, func(r Recipient) bool { return r.ID == recipient.ID })
	if !told && recipient.ID != "" && recipient.ID != a.actor.ID {
		a.recipients = append(a.recipients, recipient)
	}
}
