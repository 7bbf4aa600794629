package domain

import (
	"slices"
	"time"
)

// Attachment is a file on a task or a report. Its id is that of its upload.
type Attachment struct {
	ID          string    `json:"id" format:"uuid"`
	Name        string    `json:"name" example:"headline.png" doc:"As its uploader gave it. A download gets a safe form of it."`
	Size        int64     `json:"size" example:"48213" doc:"In bytes."`
	SHA256      string    `json:"sha256" format:"sha256"`
	ContentType string    `json:"contentType" format:"media-type"`
	Uploader    Person    `json:"uploader"`
	CreatedAt   time.Time `json:"createdAt" doc:"When it was attached."`
}

// TaskAttachment is an attachment of a task. Those of a report are part of the report.
type TaskAttachment struct {
	Scope
	Number int `json:"number"`
	Attachment
}

// AttachmentNames returns the names of some attachments, in their order.
func AttachmentNames(attachments []Attachment) []string {
	names := make([]string, len(attachments))
	for i, attachment := range attachments {
		names[i] = attachment.Name
	}
	return names
}

// Attachment returns one of the report's attachments, or nil.
func (r *Report) Attachment(id string) *Attachment {
	if i := slices.IndexFunc(r.Attachments, func(a Attachment) bool { return a.ID == id }); i >= 0 {
		return &r.Attachments[i]
	}
	return nil
}
