package evidence

import (
	"github.com/signoff-pm/signoff/internal/access"
	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/rest"
)

// TaskAttachment is a file on a task.
type TaskAttachment struct {
	domain.Attachment
	DownloadURL    string   `json:"downloadUrl,omitempty" format:"uri" doc:"Only on a single read. Anyone who has it can GET the file, for five minutes."`
	AllowedActions []string `json:"allowedActions" example:"delete"`
}

// Actions returns all that AllowedActions can hold.
func (TaskAttachment) Actions() access.Actions { return access.OnAttachment }

// Show returns an attachment of the call's task, without a URL.
func Show(c *rest.Call, attachment *domain.TaskAttachment) *TaskAttachment {
	f := *c.Facts
	f.Attachment = attachment
	return &TaskAttachment{Attachment: attachment.Attachment, AllowedActions: access.OnAttachment.Allowed(&f)}
}
