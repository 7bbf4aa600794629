// Package attachments serves uploads, the attachments of tasks, and the downloads of those of reports.
package attachments

import (
	"github.com/signoff-pm/signoff/internal/access"
	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/rest"
)

// Routes returns the group's routes.
func Routes() []rest.Route {
	const uploads, onTask, one = rest.ProjectPath + "/uploads", rest.TaskPath + "/attachments", "/{attachmentId}"
	return append(
		rest.WithParams([]rest.Route{
			rest.Create(uploads, "createUpload", "Get a URL to send a file to", access.CreateUpload, createUpload, prefetchStorage).
				Noting("PUT exactly those bytes to its url with its headers, once. Then give its id to a task or a report.").
				Failing(domain.ErrLimit),
			rest.Get(uploads+"/{uploadId}", "getUpload", "Read my unused upload, with a new URL", access.UseOwnUpload, getUpload),
			rest.Delete(uploads+"/{uploadId}", "deleteUpload", "Give up my unused upload", access.UseOwnUpload, deleteUpload).
				Noting("That frees its room at once."),

			rest.Create(onTask, "createAttachment", "Attach my upload to a task", access.Attach, attach, prefetchUpload).
				Failing(domain.ErrUploadIncomplete),
			rest.List(onTask, "listAttachments", "List a task's attachments, oldest upload first", access.ReadTask, list),
			rest.Get(onTask+one, "getAttachment", "Read a task's attachment, with a URL to download it", access.ReadTask, get),
			rest.Delete(onTask+one, "deleteAttachment", "Delete a task's attachment", access.DeleteAttachment, remove),
		}, uploadID.Param, attachmentID.Param),
		rest.WithParams([]rest.Route{
			rest.Get(rest.ReportPath+"/attachments"+one, "getReportAttachment", "Read a report's attachment, with a URL to download it",
				access.ReadReport, getOnReport),
		}, reportAttachmentID)...,
	)
}
