package domain

import (
	"slices"
	"time"
)

// The methods in this file change a report together with its task, whose assignment rows keep
// count of the reports. The caller saves both.

// Submit hands in a report by an active assignee.
func (t *Task) Submit(project *Project, author *Member, title, content string, now time.Time) *Report {
	report := &Report{
		Scope: t.Scope, Record: NewRecord(now), ReportTexts: ReportTexts{Content: content},
		ID: NewID(), Number: t.Number, Title: title, Author: author.User, Status: ReportIsPending,
		ApprovalsRequired: project.ReviewPolicy.Approvals(),
	}
	report.NoteWriter(author)
	report.CopyReaders(project, t)
	report.ScheduleReminder(project.ReviewPolicy)
	row := t.Assignment(author.User.ID)
	row.PendingReport = report.ID
	row.Reports++
	t.Reports++
	return report
}

// Approve adds an approval to a pending report, and reports whether it was the last one needed. An
// earlier one keeps the report's version, so that the other reviewers' If-Match still holds.
func (t *Task) Approve(report *Report, approval Approval) bool {
	report.Approvals, report.HasFeedback = append(report.Approvals, approval), true
	if len(report.Approvals) < report.Required() {
		return false
	}
	row := t.decide(report, ReportIsApproved, approval.By, approval.At)
	row.SetApproved(report)
	row.Approvals++
	return true
}

// Reject ends a pending report, whatever approvals it has.
func (t *Task) Reject(report *Report, by Person, reason string, now time.Time) {
	report.RejectReason = &reason
	t.decide(report, ReportIsRejected, by, now).Rejections++
}

func (t *Task) decide(report *Report, verdict ReportStatus, by Person, now time.Time) *Assignment {
	report.end(verdict, now)
	report.Reviewer, report.ReviewedAt = &by, &now
	row := t.Assignment(report.Author.ID)
	row.PendingReport, row.Rejected = "", verdict == ReportIsRejected
	return row
}

// Withdraw ends a pending report without a verdict.
func (t *Task) Withdraw(report *Report, now time.Time) {
	report.end(ReportIsWithdrawn, now)
	t.Assignment(report.Author.ID).PendingReport = ""
}

// Retract forgets a pending report that its author deletes.
func (t *Task) Retract(report *Report) {
	row := t.Assignment(report.Author.ID)
	row.PendingReport = ""
	row.Reports--
	t.Reports--
}

// Revoke voids a standing approval. Its author then owes a report even if they own the task.
func (t *Task) Revoke(report *Report, reason string, now time.Time) {
	report.Void(reason, now)
	row := t.Assignment(report.Author.ID)
	row.clearApproval()
	row.OwesReport = true
}

// Stands reports whether a report is its author's standing approval.
func (t *Task) Stands(report *Report) bool {
	row := Value(t.Assignment(report.Author.ID))
	return report.Status == ReportIsApproved && report.VoidedAt == nil && row.Approved &&
		(row.ApprovedReport == report.ID || row.ApprovedReport == "")
}

// FollowReports keeps an open task under review exactly while a report is pending.
func (t *Task) FollowReports(project *Project, now time.Time) {
	switch waiting := t.ReportPending(); {
	case waiting && t.Status != UnderReview:
		t.MoveTo(project.Workflow.First(UnderReview), now)
	case !waiting && t.Status == UnderReview:
		t.MoveTo(project.Workflow.First(InProgress), now)
	}
}

// ReportPending reports whether any report waits for review.
func (t *Task) ReportPending() bool {
	return slices.ContainsFunc(t.Assignments, func(a Assignment) bool { return a.PendingReport != "" })
}

// Reported reports whether the task has a report that was not withdrawn, which freezes what it asks for.
func (t *Task) Reported() bool { return slices.ContainsFunc(t.Assignments, Assignment.Reported) }

// HasStandingApproval reports whether any approved report on the task still counts.
func (t *Task) HasStandingApproval() bool {
	return slices.ContainsFunc(t.Assignments, func(a Assignment) bool { return a.Approved })
}
