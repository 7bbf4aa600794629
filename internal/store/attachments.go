package store

import (
	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/table"
)

// attachments are the files on tasks. A report holds its own.
var attachments = &Kind[domain.TaskAttachment]{name: "attachment", place: func(a *domain.TaskAttachment) table.Item {
	return table.Item{Key: attachmentKey(a.Scope, a.Number, a.ID)}
}}

func attachmentKey(scope domain.Scope, number int, id string) table.Key {
	return table.Key{PK: scopePK(scope), SK: join("ATTACHMENT", padded(number), id)}
}

// Attachment names an attachment of a task.
func Attachment(scope domain.Scope, number int, id string) Ref[domain.TaskAttachment] {
	return attachments.at(attachmentKey(scope, number, id))
}

// AttachmentsOn lists a task's attachments in the order of their uploads.
func AttachmentsOn(scope domain.Scope, number int) List[domain.TaskAttachment] {
	return attachments.list(table.Query{PK: scopePK(scope), Prefix: prefix("ATTACHMENT", padded(number))})
}

// AddAttachment stages an attachment that AttachFile returned. The caller counts it on the task.
func (s *Session) AddAttachment(attachment *domain.TaskAttachment) { attachments.Put(s, attachment) }

// DeleteAttachment stages the removal of a task's attachment, and discards its file.
func (s *Session) DeleteAttachment(attachment *domain.TaskAttachment) {
	attachments.Delete(s, attachment)
	s.discardAttached(attachment.Scope, attachment.Attachment)
}

// syncReportFiles discards the files that a report no longer has. Old is nil for a new report, and
// report is nil for a deleted one.
func (s *Session) syncReportFiles(old, report *domain.Report) {
	if old == nil {
		return
	}
	for _, attachment := range old.Attachments {
		if report == nil || report.Attachment(attachment.ID) == nil {
			s.discardAttached(old.Scope, attachment)
		}
	}
}

// AllAttachments lists the attachments of a project's tasks by task, then in the order of their uploads.
func AllAttachments(scope domain.Scope) List[domain.TaskAttachment] {
	return attachments.list(table.Query{PK: scopePK(scope), Prefix: prefix("ATTACHMENT")})
}
