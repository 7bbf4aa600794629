package cleanup

import (
	"context"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/store"
	"github.com/signoff-pm/signoff/internal/worker"
)

// commentsAtOnce keeps a commit of the longest comments within DynamoDB's 4 MB.
const commentsAtOnce = 50

// comments removes the thread of a deleted task or report. Neither ever comes
// back, and nothing else leads to its comments.
func (c cleaner) comments(ctx context.Context, thread domain.Thread) error {
	return worker.Pages(ctx, c.Deps, store.CommentsIn(thread), commentsAtOnce, func(s *store.Session, comments []*domain.Comment) error {
		for _, comment := range comments {
			store.Comments.Delete(s, comment)
		}
		s.WithoutEvent()
		return s.Commit(ctx)
	})
}

// attachments removes those of a deleted task, and discards their files.
func (c cleaner) attachments(ctx context.Context, number int) error {
	return worker.Each(ctx, c.Deps, store.AttachmentsOn(c.scope, number), func(listed *domain.TaskAttachment) error {
		return repair(ctx, c, store.Attachment(c.scope, number, listed.ID), func(s *store.Session, attachment *domain.TaskAttachment) error {
			s.WithoutEvent()
			s.DeleteAttachment(attachment)
			return nil
		})
	})
}

// withdrawnReports removes the reports of a deleted task, all of which were withdrawn, with their comments.
func (c cleaner) withdrawnReports(ctx context.Context, number int) error {
	return worker.Each(ctx, c.Deps, store.ReportsOn(c.scope, number), func(report *domain.Report) error {
		if err := c.comments(ctx, domain.Thread{Scope: c.scope, Number: number, ReportID: report.ID}); err != nil {
			return err
		}
		return repair(ctx, c, store.Report(c.scope, number, report.ID), func(s *store.Session, report *domain.Report) error {
			s.WithoutEvent()
			return s.DeleteReport(report)
		})
	})
}
