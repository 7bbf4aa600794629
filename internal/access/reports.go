package access

import "github.com/signoff-pm/signoff/internal/domain"

var (
	reportReaders = Who{"the report's author while assigned, and whoever runs the task", func(f *Facts) bool {
		return f.SeesReport(f.Task, f.Report.Author)
	}}
	reportAuthor = Who{"the report's author while assigned", func(f *Facts) bool {
		return f.Report.Author.ID == f.User.ID && assignees.Includes(f)
	}}
	// The author passes this check, so that the ownReport guard refuses them with its more specific error.
	reviewers = Who{"whoever runs the task, never the report's author", reportReaders.Includes}

	ownReport = Guard{domain.ErrOwnReport, func(f *Facts) bool { return f.Report.Author.ID == f.User.ID }}
	reviewed  = Guard{domain.ErrReviewed, func(f *Facts) bool { return f.Report.Status != domain.ReportIsPending }}

	ownPending  = Guard{domain.ErrReportPending, func(f *Facts) bool { return f.Task.Assignment(f.User.ID).PendingReport != "" }}
	ownApproved = Guard{domain.ErrApproved, func(f *Facts) bool { return f.Task.Assignment(f.User.ID).Approved }}

	reviewable = append(when(ownReport), running(taskDone, reviewed)...)
)

// Actions on a report. Reviews go on while the task is locked.
var (
	ReadReport    = &Action{Effect: Reads, Who: reportReaders}
	CreateReport  = &Action{Name: "createReport", Who: assignees, When: changeable(notStarted, ownPending, ownApproved)}
	UpdateReport  = &Action{Name: "update", Who: reportAuthor, When: changeable(reviewed)}
	DeleteReport  = &Action{Name: "delete", Who: reportAuthor, When: changeable(reviewed)}
	ApproveReport = &Action{Name: "approve", Who: reviewers, When: reviewable}
	RejectReport  = &Action{Name: "reject", Who: reviewers, When: reviewable}

	OnReport = Actions{UpdateReport, DeleteReport, ApproveReport, RejectReport, CommentOnReport}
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
