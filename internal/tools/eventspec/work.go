package eventspec

import (
	"slices"

	"github.com/signoff-pm/signoff/internal/domain"
)

const taskKey = projectKey + "-7"

func taskWith(assignees ...*domain.Person) *domain.TaskRef {
	return &domain.TaskRef{
		Number: 7, Key: taskKey, Title: "Write the launch post", Owner: *bob, Assignees: users(assignees...),
		DueDate: "2027-03-12", CollectionID: collectionID,
	}
}

func workEvents() []entry { return slices.Concat(taskEvents(), reportEvents()) }

func taskEvents() []entry {
	task := taskWith(cleo)
	changed := func(kind domain.EventType, meaning string, changes []domain.Change) entry {
		return event(kind, bob, taskKey, meaning, data{Task: task, Changes: changes})
	}
	move := func(from, to string) []domain.Change {
		return slices.Concat(change("status", from, to), change("columnId", from, to))
	}
	forCleo := data{Task: task, Users: users(cleo)}
	moved := func(parent *domain.TaskRef) data { return data{Task: parent, Users: users(cleo), Subtask: 8} }
	return []entry{
		event("task.created", bob, taskKey, "A task or subtask was made. Its first assignees are in users.", forCleo).maybe("users"),
		changed("task.updated", "A task was edited, or moved to another collection.", change("priority", `"medium"`, `"high"`)).inBulk(),
		changed("task.status_changed", "A task went to another column, and neither into nor out of done.", move(`"pending"`, `"in_progress"`)).inBulk(),
		event("task.completed", bob, taskKey, "A task is done, and signOff says how: it may have been waived or cancelled. Release 1's events lack signOff.",
			data{Task: task, Changes: move(`"in_progress"`, `"done"`), SignOff: &domain.SignOff{Outcome: domain.OutcomeApproved, By: bob, At: sampleTime}},
		).maybe("signOff").inBulk(),
		changed("task.reopened", "A done task was reopened. Its earlier approvals no longer count.", move(`"done"`, `"in_progress"`)).inBulk(),
		changed("task.locked", "A task was locked.", change("locked", `false`, `true`)),
		changed("task.unlocked", "A task was unlocked.", change("locked", `true`, `false`)),
		changed("task.deleted", "A task was deleted.", nil),
		event("task.assigned", bob, taskKey, "People were assigned to a task.", forCleo).inBulk(),
		event("task.unassigned", bob, taskKey, "Someone's assignment ended, and any pending report of theirs was withdrawn.",
			data{Task: taskWith(), Users: users(cleo)}).orCleanup().inBulk(),
		event("task.assignees_moved_down", bob, taskKey, "Assignees left a task for a new subtask of it.", moved(taskWith())),
		event("task.assignees_moved_back", bob, taskKey, "Assignees came back to a task from a subtask that was deleted.", moved(task)),
		event("task.transferred", ann, taskKey, "A task passed to a new owner.",
			data{Task: task, Users: users(bob), Changes: change("owner", jsonOf(ann), jsonOf(bob))}),
		event("task.reviewer_removed", nil, taskKey, "A named reviewer is one no longer, since they lost their part in the project.",
			data{Task: task, Users: users(ann)}),
		event("task.due_soon", nil, taskKey, "A task is due tomorrow, in its project's time zone.", forCleo),
		event("task.overdue", nil, taskKey, "A task's due day has passed, in its project's time zone.", forCleo),
	}
}

func reportEvents() []entry {
	const (
		reportID, title = "01a3f1a3-5d96-7e27-93b0-f82c6a14d5e9", "First draft"
		content         = "The draft is in the shared folder, with two headlines to choose from."
		commentID       = "01a3f1ad-88b3-7395-ac17-3e50d9f2b6c4"
		remark          = "Could you check the prices, @ann?"
	)
	task, bare := taskWith(cleo), &domain.ReportRef{ID: reportID, Title: title, Author: *cleo, ApprovalsRequired: 2}
	report := &domain.ReportRef{ID: reportID, Title: title, Author: *cleo, ApprovalsRequired: 2, Excerpt: content}
	report.Digest = (&domain.Report{Title: title, ReportTexts: domain.ReportTexts{Content: content}}).Digest()
	comment := &domain.CommentRef{ID: commentID, Author: *bob, Excerpt: remark}
	attachment := &domain.Attachment{
		ID: "01a3f1b0-17c4-7a6e-8d25-90e3b7c1f4a8", Name: "prices.pdf", Size: 48213, ContentType: "application/pdf", Uploader: *bob, CreatedAt: sampleTime,
		SHA256: "9f86d081884c7d659a2feaa0c55ad015a3bf4f1b2b0b822cd15d6c15b0f00a08",
	}
	return []entry{
		event("report.created", cleo, reportID, "An assignee handed in a report, and the task is under review. It waits on those in users.",
			data{Task: task, Report: report, Users: users(bob, ann)}).maybe("users"),
		event("report.updated", cleo, reportID, "The author edited a pending report, which clears its approvals. It waits on those in users.",
			data{Task: task, Report: report, Users: users(bob, ann), Changes: change("title", `"Draft"`, `"`+title+`"`)}).maybe("users"),
		event("report.deleted", cleo, reportID, "The author deleted a pending report.", data{Task: task, Report: bare}),
		event("report.withdrawn", cleo, reportID, "A pending report ended without a verdict: its author took it back or was unassigned, or its task was waived or cancelled.",
			data{Task: task, Report: bare}).orCleanup(),
		event("report.approval_added", ann, reportID, "Someone approved a report that needs more approvals.", data{Task: task, Report: report}),
		event("report.approved", bob, reportID, "A report got the last approval that it needs.", data{Task: task, Report: report}),
		event("report.rejected", bob, reportID, "A report was rejected.", data{Task: task, Report: report, Reason: "The prices are out of date."}),

		event("report.revoked", bob, reportID, "A report's approval was taken back, and its author must report again.",
			data{Task: task, Report: report, Reason: "The second headline is a competitor's slogan."}),
		event("report.voided", nil, reportID, "An approved report on an open task no longer counts, since its author left the organization.",
			data{Task: task, Report: bare, Reason: domain.AuthorHasLeft.VoidReason()}),
		event("report.review_requested", nil, reportID, "A pending report now also waits on those in users.",
			data{Task: task, Report: report, Users: users(ann)}),
		event("report.stalled", nil, reportID, "Too few people can give a pending report the approvals that it needs.", data{Task: task, Report: bare}),
		event("report.reminded", nil, reportID, "A report has waited on those in users for the project's remindAfterDays.",
			data{Task: task, Report: bare, Users: users(bob)}),
		event("report.escalated", nil, reportID, "A report has waited for twice the project's remindAfterDays. The project's owner is in users.",
			data{Task: task, Report: bare, Users: users(ann)}),
		event("comment.created", bob, commentID, "Someone commented on a task or, if data has one, on a report.",
			data{Task: task, Report: bare, Comment: comment, Users: users(ann)}).maybe("report", "users"),
		event("comment.updated", bob, commentID, "The author edited a comment. Only those newly mentioned are in users. The old text shows as null.",
			data{Task: task, Report: bare, Comment: comment, Users: users(ann), Changes: change("content", `null`, `"`+remark+`"`)},
		).maybe("report", "users"),
		event("comment.deleted", bob, commentID, "A comment was deleted.",
			data{Task: task, Report: bare, Comment: &domain.CommentRef{ID: commentID, Author: *bob}}).maybe("report"),
		event("attachment.created", bob, attachment.ID, "A file was attached to a task. A report's attachments have no events of their own.",
			data{Task: task, Attachment: attachment}),
		event("attachment.deleted", bob, attachment.ID, "A task's attachment was deleted.", data{Task: task, Attachment: attachment}),
	}
}
