package reports

import (
	"context"
	"fmt"
	"slices"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/rest"
	"github.com/signoff-pm/signoff/internal/rest/evidence"
)

var errAttachmentsFull = domain.LimitReached("A report", domain.MaxReportAttachments, "attachments")

// changeAttachments adds uploads to the call's report and takes attachments off it. Saving the report
// discards the files of those.
func changeAttachments(ctx context.Context, c *rest.Call, uploads, removed []string) (domain.Changes, error) {
	if len(uploads)+len(removed) == 0 {
		return nil, nil
	}
	for i, id := range removed {
		if c.Report.Attachment(id) == nil {
			return nil, domain.ErrInvalid.At(fmt.Sprintf("body.removeAttachments[%d]", i), "is not an attachment of this report")
		}
	}
	old := c.Report.Attachments
	kept := slices.DeleteFunc(slices.Clone(old), func(a domain.Attachment) bool { return slices.Contains(removed, a.ID) })
	if len(kept)+len(uploads) > domain.MaxReportAttachments {
		return nil, errAttachmentsFull
	}
	added, err := evidence.Use(ctx, c, uploads, func(i int) string { return fmt.Sprintf("body.uploads[%d]", i) })
	if err != nil {
		return nil, err
	}
	c.Report.Attachments = slices.Concat(kept, added)
	// The names can stay the same while the bytes change.
	return domain.WholeChange("attachments", domain.AttachmentNames(old), domain.AttachmentNames(c.Report.Attachments)), nil
}
