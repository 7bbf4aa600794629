package reports

import (
	"context"
	"time"

	"github.com/signoff-pm/signoff/internal/access"
	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/rest"
)

// Report is an assignee's account of their work on a task.
type Report struct {
	ID           string              `json:"id" format:"uuid"`
	Org          string              `json:"org" format:"slug"`
	Project      string              `json:"project" format:"project-key"`
	TaskNumber   int                 `json:"taskNumber" example:"1"`
	TaskTitle    string              `json:"taskTitle" example:"Write the launch post"`
	Title        string              `json:"title" example:"First draft"`
	Content      string              `json:"content" format:"report"`
	Attachments  []domain.Attachment `json:"attachments" doc:"Read one by itself for a URL to download it."`
	Digest       string              `json:"digest" format:"sha256" doc:"Of its title, content, and attachments' names and hashes."`
	Author       domain.Person       `json:"author"`
	Status       domain.ReportStatus `json:"status" enum:"pending,approved,rejected,withdrawn"`
	Reviewer     *domain.Person      `json:"reviewer" doc:"Who rejected it, or gave the last approval."`
	ReviewedAt   *time.Time          `json:"reviewedAt"`
	RejectReason *string             `json:"rejectReason" example:"The prices are out of date."`

	ApprovalsRequired int             `json:"approvalsRequired" example:"1" doc:"The project's policy when it was handed in."`
	Approvals         []Approval      `json:"approvals" doc:"An edit clears them."`
	WaitingOn         []domain.Person `json:"waitingOn" doc:"Who is asked to review it. Empty unless it is pending."`
	Stalled           bool            `json:"stalled" doc:"Too few people can give the approvals that it needs."`
	VoidedAt          *time.Time      `json:"voidedAt" doc:"Since when an approved report no longer counts."`
	VoidReason        *string         `json:"voidReason" example:"The task was reopened."`
	domain.Record
	AllowedActions []string `json:"allowedActions" example:"approve,reject,comment"`
}

// Actions returns all that AllowedActions can hold.
func (Report) Actions() access.Actions { return access.OnReport }

// Approval is one person's approval of a report.
type Approval struct {
	By     domain.Person `json:"by"`
	At     time.Time     `json:"at"`
	Digest string        `json:"digest" format:"sha256" doc:"The report's, as it was approved."`
	OwnKey bool          `json:"ownKey" doc:"The report is by an API key that the approver created."`
}

// show returns nil for a report that the caller may not see.
func show(facts *access.Facts, task *domain.Task, report *domain.Report) *Report {
	if task == nil || !facts.SeesReport(task, report.Author) {
		return nil
	}
	f := *facts
	f.Task, f.Report = task, report
	approvals := []Approval{}
	for _, approval := range report.AllApprovals() {
		approvals = append(approvals, Approval{By: approval.By, At: approval.At, Digest: approval.Digest, OwnKey: approval.OwnKey})
	}
	return &Report{
		ID: report.ID, Org: report.Org, Project: report.Project, TaskNumber: task.Number, TaskTitle: task.Title,
		Title: report.Title, Content: report.Content, Author: report.Author, Status: report.Status,
		Attachments: append([]domain.Attachment{}, report.Attachments...), Digest: report.Digest(),
		Reviewer: report.Reviewer, ReviewedAt: report.ReviewedAt, RejectReason: report.RejectReason,
		ApprovalsRequired: report.Required(), Approvals: approvals, WaitingOn: append([]domain.Person{}, report.WaitingOn...),
		Stalled: report.Stalled, VoidedAt: report.VoidedAt, VoidReason: report.VoidReason,
		Record: report.Record, AllowedActions: access.OnReport.Allowed(&f),
	}
}

func get(_ context.Context, c *rest.Call, _ *rest.None) (*Report, error) {
	return show(c.Facts, c.Task, c.Report), nil
}
