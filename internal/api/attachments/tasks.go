package attachments

import (
	"context"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/rest"
	"github.com/signoff-pm/signoff/internal/rest/evidence"
	"github.com/signoff-pm/signoff/internal/store"
)

var attachmentID = rest.ItemParam("attachmentId", "attachment", func(c *rest.Call, id string) store.Ref[domain.TaskAttachment] {
	return store.Attachment(c.Scope, c.Params.Number, id)
}).Into(func(c *rest.Call, attachment *domain.TaskAttachment) { c.Attachment = attachment })

// NewAttachment names the file to attach.
type NewAttachment struct {
	UploadID string `json:"uploadId" format:"uuid" doc:"My own upload, whose bytes have arrived."`
}

func prefetchUpload(c *rest.Call, in *NewAttachment) store.Source {
	return evidence.Uploads(c, in.UploadID)
}

func attach(ctx context.Context, c *rest.Call, in *NewAttachment) (*evidence.TaskAttachment, error) {
	used, err := evidence.Use(ctx, c, []string{in.UploadID}, func(int) string { return "body.uploadId" })
	if err != nil {
		return nil, err
	}
	attachment := &domain.TaskAttachment{Scope: c.Scope, Number: c.Task.Number, Attachment: used[0]}
	c.Store.AddAttachment(attachment)
	c.Created(attachment.ID)
	return evidence.Show(c, attachment), count(c, domain.AttachmentCreated, attachment, 1)
}

func list(c *rest.Call, _ *rest.Paging) rest.Listing[domain.TaskAttachment, evidence.TaskAttachment] {
	return rest.Listing[domain.TaskAttachment, evidence.TaskAttachment]{
		From: store.AttachmentsOn(c.Scope, c.Params.Number),
		Show: func(attachment *domain.TaskAttachment) *evidence.TaskAttachment { return evidence.Show(c, attachment) },
	}
}

func get(ctx context.Context, c *rest.Call, _ *rest.None) (shown *evidence.TaskAttachment, err error) {
	shown = evidence.Show(c, c.Attachment)
	shown.DownloadURL, err = evidence.DownloadURL(ctx, c, c.Attachment.Attachment)
	return shown, err
}

func remove(_ context.Context, c *rest.Call, _ *rest.None) (*rest.None, error) {
	c.Store.DeleteAttachment(c.Attachment)
	return nil, count(c, domain.AttachmentDeleted, c.Attachment, -1)
}

// count stages the event and the task's count. Writing the task also fails the commit if it has been
// locked, approved, completed or deleted since it was read.
func count(c *rest.Call, kind domain.EventType, attachment *domain.TaskAttachment, delta int) error {
	c.Task.Attachments += delta
	c.Emit(kind, attachment.ID, domain.EventData{Task: c.Task.Ref(), Attachment: &attachment.Attachment})
	return c.Store.SaveTask(c.Task)
}
