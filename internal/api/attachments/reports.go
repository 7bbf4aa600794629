package attachments

import (
	"context"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/rest"
	"github.com/signoff-pm/signoff/internal/rest/evidence"
)

// reportAttachmentID loads nothing, since a report holds its attachments. So whoever may not read the
// report gets one answer for every id.
var reportAttachmentID = rest.IDParam("attachmentId", "attachment")

// ReportAttachment is a file on a report.
type ReportAttachment struct {
	domain.Attachment
	DownloadURL string `json:"downloadUrl" format:"uri" doc:"Anyone who has it can GET the file, for five minutes."`
}

func getOnReport(ctx context.Context, c *rest.Call, _ *rest.None) (*ReportAttachment, error) {
	attachment := c.Report.Attachment(reportAttachmentID.Value(c))
	if attachment == nil {
		return nil, domain.ErrNotFound
	}
	url, err := evidence.DownloadURL(ctx, c, *attachment)
	return &ReportAttachment{Attachment: *attachment, DownloadURL: url}, err
}
