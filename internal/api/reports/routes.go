// Package reports serves the reports that assignees hand in, and their review. It also serves a task's
// detail, which holds its reports and needs the same access to files.
package reports

import (
	"github.com/signoff-pm/signoff/internal/access"
	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/rest"
)

// Routes returns the group's routes.
func Routes() []rest.Route {
	const reports, report = rest.TaskPath + "/reports", rest.ReportPath
	const ifMatch = "Send the report's ETag as If-Match, so as not to judge text or attachments that have changed since."
	return []rest.Route{
		rest.Create(reports, "createReport", "Hand in a report", access.CreateReport, create, prefetchReport).Failing(domain.ErrUploadIncomplete),
		rest.List(reports, "listTaskReports", "List the reports on a task that I may see, oldest first", access.ReadTask, listOnTask),
		rest.Get(report, "getReport", "Read a report", access.ReadReport, get),
		rest.Patch(report, "updateReport", "Edit my pending report", access.UpdateReport, update, prefetchEdit).
			Noting("Clears its approvals.").Failing(domain.ErrUploadIncomplete, errAttachmentsFull),
		rest.Delete(report, "deleteReport", "Delete my pending report", access.DeleteReport, remove).
			Noting("One that someone else has commented on or approved is withdrawn instead, and can still be read."),
		rest.Post(report+"/approve", "approveReport", "Approve a report", access.ApproveReport, approve).
			Noting("It stays pending until it has the approvals that it needs. " + ifMatch).IgnoringOtherBodies(),
		rest.Post(report+"/reject", "rejectReport", "Reject a report", access.RejectReport, reject).Noting(ifMatch),

		rest.Post(report+"/revoke", "revokeReport", "Take back a report's approval", access.RevokeReport, revoke).
			Noting("Its status stays approved, with voidedAt set. The author reports again.").Failing(domain.ErrIndexing),
		rest.List(rest.ProjectPath+"/reports", "listProjectReports", "List the project's reports that I may see, by task", access.ReadProject, listInProject),
		rest.Get(rest.TaskPath+"/detail", "getTaskDetail", "Read a task with its subtasks, attachments and latest reports", access.ReadTask, getDetail, prefetchDetail).
			Noting("Each part is what its own route shows the caller."),
		rest.List("/v1/me/reviews", "listMyReviews", "List the reports that wait on me, oldest first", access.Personal, listMine),
	}
}
