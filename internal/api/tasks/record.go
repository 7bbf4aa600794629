package tasks

import (
	"context"
	"slices"
	"time"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/rest"
	"github.com/signoff-pm/signoff/internal/store"
)

// reportCost is what a report counts for in a page's room, so that a page reads at most 300 of them.
const reportCost = store.MaxPageBytes / 300

// SignOffRecord says how a task came to be done, and who approved what. It holds no text of a report.
type SignOffRecord struct {
	Number    int                `json:"number" example:"1"`
	Key       string             `json:"key" example:"WEB-1"`
	Title     string             `json:"title" example:"Write the launch post"`
	SignOff   *domain.SignOff    `json:"signOff" doc:"Null while the task is open."`
	Approvals []RecordedApproval `json:"approvals" doc:"Those of its approved reports, oldest first. A guest sees those of their own reports."`
}

// RecordedApproval is one person's approval of an approved report.
type RecordedApproval struct {
	ReportID string        `json:"reportId" format:"uuid"`
	Author   domain.Person `json:"author"`
	Digest   string        `json:"digest" format:"sha256" doc:"The report's, as it was approved."`
	By       domain.Person `json:"by"`
	At       time.Time     `json:"at"`
	VoidedAt *time.Time    `json:"voidedAt" doc:"Since when it no longer counts."`
}

func approvedReports(task *domain.Task) (count int) {
	for _, row := range task.Assignments {
		count += row.Approvals
	}
	return count
}

func reportsOf(task *domain.Task) store.List[domain.Report] {
	return store.ReportsOn(task.Scope, task.Number).Whole()
}

func recordOf(ctx context.Context, c *rest.Call, task *domain.Task) (*SignOffRecord, error) {
	record := &SignOffRecord{Number: task.Number, Key: task.Key(), Title: task.Title, SignOff: task.FullSignOff(), Approvals: []RecordedApproval{}}
	if approvedReports(task) == 0 {
		return record, nil
	}
	err := reportsOf(task).Each(ctx, c.Store, func(report *domain.Report) error {
		if report.Status != domain.ReportIsApproved || (c.Guest() && report.Author.ID != c.User.ID) {
			return nil
		}
		if task.ApplyTo(report); awaitsBackfill(task, report) {
			return domain.ErrIndexing.After(time.Minute)
		}
		for _, approval := range report.AllApprovals() {
			record.Approvals = append(record.Approvals, RecordedApproval{
				ReportID: report.ID, Author: report.Author, Digest: approval.Digest, By: approval.By, At: approval.At, VoidedAt: report.VoidedAt,
			})
		}
		return nil
	})
	slices.SortStableFunc(record.Approvals, func(a, b RecordedApproval) int { return a.At.Compare(b.At) })
	return record, err
}

// awaitsBackfill reports whether an approved report may have been voided by a reopening under release 1,
// which did not write that to the report.
func awaitsBackfill(task *domain.Task, report *domain.Report) bool {
	row := domain.Value(task.Assignment(report.Author.ID))
	return report.FromRelease1() && report.VoidedAt == nil && (!task.Stands(report) || (row.ApprovedReport == "" && row.Approvals > 1))
}

func getRecord(ctx context.Context, c *rest.Call, _ *rest.None) (*SignOffRecord, error) {
	return recordOf(ctx, c, c.Task)
}

type recordQuery struct {
	rest.Paging
	PhaseID string           `json:"phaseId,omitempty" format:"uuid"`
	Outcome []domain.Outcome `json:"outcome,omitempty" enum:"approved,subtasks,waived,cancelled,imported,unreviewed" doc:"Any of them. Repeat it, or use commas."`
}

func prefetchRecords(c *rest.Call, _ *recordQuery) store.Source { return store.SummariesOf(c.Scope) }

func listRecords(ctx context.Context, c *rest.Call, in *recordQuery) (*rest.Page[SignOffRecord], error) {
	page, err := selectPage(ctx, c, in.Paging, &TaskFilter{Status: []domain.TaskStatus{domain.Done}, PhaseID: in.PhaseID, Outcome: in.Outcome}, byCompletion)
	if err != nil {
		return nil, err
	}
	tasks, next := page.tasks(c, store.MaxPageBytes, func(task *domain.Task) int { return len(domain.Value(task.FullReason)) + task.Reports*reportCost })
	approved := slices.DeleteFunc(slices.Clone(tasks), func(task *domain.Task) bool { return approvedReports(task) == 0 })
	if err := c.Store.Load(ctx, store.ForEach(approved, func(task *domain.Task) store.Source { return reportsOf(task) })); err != nil {
		return nil, err
	}
	out := &rest.Page[SignOffRecord]{Items: make([]SignOffRecord, len(tasks)), NextCursor: c.Cursor(next, c.Filters())}
	for i, task := range tasks {
		record, err := recordOf(ctx, c, task)
		if err != nil {
			return nil, err
		}
		out.Items[i] = *record
	}
	return out, nil
}
