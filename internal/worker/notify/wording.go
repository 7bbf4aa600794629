package notify

import (
	"strings"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/worker/letter"
)

var topics = map[domain.NoticeKind]string{
	domain.MentionNotice:    "comments that mention you",
	domain.ReviewNotice:     "reports and their reviews",
	domain.CommentNotice:    "comments on your work",
	domain.AssignmentNotice: "your assignments",
	domain.TaskNotice:       "changes to your tasks",
	domain.ReminderNotice:   "tasks that are due, and reports that wait",
	domain.MembershipNotice: "memberships and access",
}

// sentences say who did what. The placeholders are filled in one pass, so one that occurs in a
// user's text is not expanded.
var sentences = map[domain.EventType]string{
	domain.CommentCreated: "{actor} commented on {task}",
	domain.ReportCreated:  "{actor} submitted a report on {task}",
	domain.ReportUpdated:  "{actor} edited their report on {task}",
	domain.ReportApproved: "{actor} approved your report on {task}",
	domain.ReportRejected: "{actor} rejected your report on {task}",
	domain.ReportRevoked:  "{actor} revoked the approval of your report on {task}",

	domain.ReportReviewRequested: "A report by {author} now waits for your review on {task}",
	domain.ReportStalled:         "Too few people can approve a report by {author} on {task}",
	domain.ReportReminded:        "A report by {author} still waits for your review on {task}",
	domain.ReportEscalated:       "A report by {author} is overdue for review on {task}",

	domain.TaskCreated:     "{actor} assigned you to {task}",
	domain.TaskAssigned:    "{actor} assigned you to {task}",
	domain.TaskUnassigned:  "{actor} unassigned you from {task}",
	domain.TaskTransferred: "{actor} made you the owner of {task}",
	domain.TaskUpdated:     "{actor} edited {task}",
	domain.TaskLocked:      "{actor} locked {task}",
	domain.TaskCompleted:   "{actor} completed {task}",
	domain.TaskReopened:    "{actor} reopened {task}",
	domain.TaskDeleted:     "{actor} deleted {task}",
	domain.TaskDueSoon:     "{task} is due tomorrow",
	domain.TaskOverdue:     "{task} is overdue",

	domain.ProjectMemberAdded:   "{actor} added you to the project {project}",
	domain.ProjectMemberRemoved: "{actor} removed you from the project {project}",
	domain.ProjectTransferred:   "You now own the project {project}",
	domain.ProjectDeleted:       "{actor} deleted the project {project}",
	domain.GroupDeleted:         "{actor} deleted the group {name}",
	domain.GroupCreated:         "{actor} added you to the group {name}",
	domain.GroupMembersAdded:    "{actor} added you to the group {name}",
	domain.GroupMemberRemoved:   "{actor} removed you from the group {name}",
	domain.MemberAdded:          "{actor}, a platform admin, added {user} to {org}",
	domain.APIKeySuspended:      "The API key {name} was turned off",
	domain.WebhookSuspended:     "The webhook to {name} was turned off",
	domain.WebhookDisabled:      "The webhook to {name} was turned off",
}

var importSentences = map[domain.ImportStatus]string{
	domain.ImportIsDone:      "Your import of {name} into {project} is done",
	domain.ImportHasFailed:   "Your import of {name} into {project} has stopped",
	domain.ImportIsCancelled: "Your import of {name} into {project} was cancelled",
}

func (e *loadedEvent) template(recipient Recipient) string {
	sentence := sentences[e.Type]
	switch comment := domain.Value(e.Data.Comment); {
	case recipient.Kind == domain.MentionNotice:
		sentence = "{actor} mentioned you on {task}"
	case domain.Value(comment.ReplyToAuthor).ID == recipient.ID:
		sentence = "{actor} replied to you on {task}"
	case e.Type == domain.TaskUnassigned && e.Actor == nil:
		sentence = "With your new role, you are no longer assigned to {task}"
	case e.Type == domain.TaskTransferred && recipient.ID != e.Data.Task.Owner.ID:
		sentence = "{actor} made {user} the owner of {task}"
	case domain.Value(e.Data.SignOff).Outcome == domain.OutcomeWaived:
		sentence = "{actor} waived the review and completed {task}"
	case domain.Value(e.Data.SignOff).Outcome == domain.OutcomeCancelled:
		sentence = "{actor} cancelled {task}"
	case e.Data.Import != nil:
		sentence = importSentences[e.Data.Import.Status]
	case e.Data.Comment != nil && e.Data.Report != nil:
		sentence = "{actor} commented on a report on {task}"
	}
	return sentence
}

func (e *loadedEvent) sentence(actor, task string, recipient Recipient) string {
	return strings.NewReplacer(
		"{actor}", actor, "{task}", task, "{project}", e.project, "{org}", e.org,
		"{name}", e.Data.Name, "{user}", e.firstUser(), "{author}", domain.Value(e.Data.Report).Author.Username,
	).Replace(e.template(recipient))
}

func (e *loadedEvent) firstUser() string {
	if len(e.Data.Users) == 0 {
		return ""
	}
	return e.Data.Users[0].Username
}

// title heads the notice, and is the subject of its mail.
func (e *loadedEvent) title(actor string, recipient Recipient) string {
	title := e.sentence(actor, domain.Value(e.Data.Task).Key, recipient)
	if e.Data.Task == nil {
		return title
	}
	return title + ": " + e.Data.Task.Title
}

// headline names a task by its title, which tells a reader more than its key.
func (e *loadedEvent) headline(recipient Recipient) string {
	const maxTitle = 80
	return e.sentence(letter.FullName(&e.actor), "“"+domain.Shorten(domain.Value(e.Data.Task).Title, maxTitle)+"”", recipient)
}
