// Package comments serves the threads on tasks and on reports.
package comments

import (
	"github.com/signoff-pm/signoff/internal/access"
	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/rest"
	"github.com/signoff-pm/signoff/internal/store"
)

// Routes returns the group's routes.
func Routes() []rest.Route {
	const onTask, onReport, one = rest.TaskPath + "/comments", rest.ReportPath + "/comments", "/{commentId}"
	const mentions = "An @username outside code and URLs mentions someone who can see the comment."
	task, report := access.TaskComments, access.ReportComments
	return rest.WithParams([]rest.Route{
		rest.Create(onTask, "createTaskComment", "Comment on a task", task.Create, create, prefetchComment).Noting(mentions),
		rest.List(onTask, "listTaskComments", "List a task's comments, oldest first", task.Read, list),
		rest.Get(onTask+one, "getTaskComment", "Read a comment on a task", task.Read, get),
		rest.Patch(onTask+one, "updateTaskComment", "Edit my comment on a task", task.Update, update, prefetchEdit),
		rest.Delete(onTask+one, "deleteTaskComment", "Delete a comment on a task", task.Delete, remove),

		rest.Create(onReport, "createReportComment", "Comment on a report", report.Create, create, prefetchComment).Noting(mentions),
		rest.List(onReport, "listReportComments", "List a report's comments, oldest first", report.Read, list),
		rest.Get(onReport+one, "getReportComment", "Read a comment on a report", report.Read, get),
		rest.Patch(onReport+one, "updateReportComment", "Edit my comment on a report", report.Update, update, prefetchEdit),
		rest.Delete(onReport+one, "deleteReportComment", "Delete a comment on a report", report.Delete, remove),
	}, commentID.Param)
}

var commentID = rest.ItemParam("commentId", "comment", func(c *rest.Call, id string) store.Ref[domain.Comment] {
	return store.Comment(c.Thread(), id)
}).Into(func(c *rest.Call, comment *domain.Comment) { c.Comment = comment })
