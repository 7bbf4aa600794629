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
	if i := slices.IndexFunc(uploads, func(id string) bool { return c.Report.Attachment(id) != nil }); i >= 0 {
		return nil, domain.ErrInvalid.At(fmt.Sprintf("body.uploads[%d]", i), "is an attachment of this report already: list only the uploads to add")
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

// firstAttachments are the attachments that the report had at a request's first attempt.
type firstAttachments struct {
	known bool
	list  []domain.Attachment
}

// requireSameAttachments refuses a request that lost a race with a change of the attachments, which its
// sender cannot have read, even if it has no If-Match. One that lost to an edit of the text goes
// through, as clients of release 1 expect.
func requireSameAttachments(c *rest.Call) error {
	first := rest.RetryState[firstAttachments](c)
	if !first.known {
		*first = firstAttachments{true, c.Report.Attachments}
	}
	if !slices.EqualFunc(first.list, c.Report.Attachments, func(a, b domain.Attachment) bool { return a.ID == b.ID }) {
		return domain.ErrStale.Saying("The report's attachments changed just now. Read it again before you approve it.")
	}
	return nil
}
