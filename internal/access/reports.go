package access

import (
	"slices"

	"github.com/signoff-pm/signoff/internal/domain"
)

var (
	reportReaders = Who{"the report's author while assigned, whoever runs the task, and its reviewers", func(f *Facts) bool {
		return f.SeesReport(f.Task, f.Report.Author)
	}}
	reportAuthor = Who{"the report's author while assigned", func(f *Facts) bool {
		return f.Report.Author.ID == f.User.ID && assignees.Includes(f)
	}}
	// The author passes this check, so that the ownReport guard refuses them with its more specific error.
	reviewers = Who{"whoever runs the task and its reviewers, never the report's author", reportReaders.Includes}

	ownReport = Guard{domain.ErrOwnReport, func(f *Facts) bool { return f.wrote(f.Report) }}
	reviewed  = Guard{domain.ErrReviewed, func(f *Facts) bool { return f.Report.Status != domain.ReportIsPending }}

	approvedTwice = Guard{
		domain.ErrApproved.Saying("You have approved this report already, perhaps through an API key. It needs someone else's approval."),
		func(f *Facts) bool { return f.hasApproved(f.Report) },
	}
	notStanding = Guard{
		domain.ErrTransition.Saying("Only an approved report that still counts can be revoked."),
		func(f *Facts) bool { return !f.Task.Stands(f.Report) },
	}

	ownPending  = Guard{domain.ErrReportPending, func(f *Facts) bool { return f.Task.Assignment(f.User.ID).PendingReport != "" }}
	ownApproved = Guard{domain.ErrApproved, func(f *Facts) bool { return f.Task.Assignment(f.User.ID).Approved }}
)

// reviewable prepends the guards that any review has.
func reviewable(guards ...Guard) []Guard {
	return slices.Concat(when(ownReport), running(taskDone), guards)
}

func explainOwnReport(f *Facts, refusal *domain.Error) *domain.Error {
	if refusal == domain.ErrOwnReport && f.Report.Author.ID != f.User.ID {
		return refusal.Saying("An API key counts as its creator, so this report is your own. Ask someone else to review it.")
	}
	return refusal
}

// Actions on a report. Reviews go on while the task is locked.
var (
	ReadReport    = &Action{Effect: Reads, Who: reportReaders}
	CreateReport  = &Action{Name: "createReport", Who: assignees, When: workable(notStarted, ownPending, ownApproved)}
	UpdateReport  = &Action{Name: "update", Who: reportAuthor, When: workable(reviewed)}
	DeleteReport  = &Action{Name: "delete", Who: reportAuthor, When: workable(reviewed)}
	ApproveReport = &Action{Name: "approve", Who: reviewers, When: reviewable(reviewed, approvedTwice), Explain: explainOwnReport}
	RejectReport  = &Action{Name: "reject", Who: reviewers, When: reviewable(reviewed), Explain: explainOwnReport}
	RevokeReport  = &Action{Name: "revoke", Who: reviewers, When: reviewable(notStanding), Explain: explainOwnReport}

	OnReport = Actions{UpdateReport, DeleteReport, ApproveReport, RejectReport, RevokeReport, CommentOnReport}
)

// Comments are the actions on one kind of thread.
type Comments struct{ Read, Create, Update, Delete *Action }

// A task takes comments even when it is done or the project is not running. A report takes them
// only while the task is open and the project running.
var (
	CommentOnTask   = &Action{Name: "comment", Who: taskReaders, When: when(archived)}
	CommentOnReport = &Action{Name: "comment", Who: reportReaders, When: running(taskDone)}

	TaskComments   = comments(ReadTask, CommentOnTask)
	ReportComments = comments(ReadReport, CommentOnReport)
)

func comments(read, create *Action) Comments {
	author := Who{"the comment's author", func(f *Facts) bool { return read.Who.Includes(f) && f.Comment.Author.ID == f.User.ID }}
	deleters := Who{"the comment's author and the project's managers", func(f *Facts) bool { return author.Includes(f) || managers.Includes(f) }}
	return Comments{
		Read: read, Create: create,
		Update: &Action{Name: "update", Who: author, When: create.When},
		Delete: &Action{Name: "delete", Who: deleters, When: create.When},
	}
}
