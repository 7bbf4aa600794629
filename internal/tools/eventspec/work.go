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
	return []entry{
		event("task.created", bob, taskKey, "A task or subtask was made. Its first assignees are in users.", forCleo).maybe("users"),
		changed("task.updated", "A task was edited, or moved to another collection.", change("priority", `"medium"`, `"high"`)),
		changed("task.status_changed", "An open task went to another column.", move(`"pending"`, `"in_progress"`)),
		changed("task.completed", "A task is done.", move(`"in_progress"`, `"done"`)),
		changed("task.reopened", "A done task was reopened. Its earlier approvals no longer count.", move(`"done"`, `"in_progress"`)),
		changed("task.locked", "A task was locked.", change("locked", `false`, `true`)),
		changed("task.unlocked", "A task was unlocked.", change("locked", `true`, `false`)),
		changed("task.deleted", "A task was deleted.", nil),
		event("task.assigned", bob, taskKey, "People were assigned to a task.", forCleo),
		event("task.unassigned", bob, taskKey, "Someone's assignment ended, and any pending report of theirs was withdrawn.",
			data{Task: taskWith(), Users: users(cleo)}).orCleanup(),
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
	task, bare := taskWith(cleo), &domain.ReportRef{ID: reportID, Title: title, Author: *cleo}
	report := &domain.ReportRef{ID: reportID, Title: title, Author: *cleo, Excerpt: content}
	comment := &domain.CommentRef{ID: commentID, Author: *bob, Excerpt: remark}
	return []entry{
		event("report.created", cleo, reportID, "An assignee handed in a report, and the task is under review.", data{Task: task, Report: report}),
		event("report.updated", cleo, reportID, "The author edited a pending report.",
			data{Task: task, Report: report, Changes: change("title", `"Draft"`, `"`+title+`"`)}),
		event("report.deleted", cleo, reportID, "The author deleted a pending report.", data{Task: task, Report: bare}),
		event("report.approved", bob, reportID, "A report was approved.", data{Task: task, Report: report}),
		event("report.rejected", bob, reportID, "A report was rejected.", data{Task: task, Report: report, Reason: "The prices are out of date."}),

		event("comment.created", bob, commentID, "Someone commented on a task or, if data has one, on a report.",
			data{Task: task, Report: bare, Comment: comment, Users: users(ann)}).maybe("report", "users"),
		event("comment.updated", bob, commentID, "The author edited a comment. Only those newly mentioned are in users.",
			data{Task: task, Report: bare, Comment: comment, Users: users(ann), Changes: change("content", `"Could someone check the prices?"`, `"`+remark+`"`)},
		).maybe("report", "users"),
		event("comment.deleted", bob, commentID, "A comment was deleted.",
			data{Task: task, Report: bare, Comment: &domain.CommentRef{ID: commentID, Author: *bob}}).maybe("report"),
	}
}
