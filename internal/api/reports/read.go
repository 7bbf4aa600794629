package reports

import (
	"context"
	"time"

	"github.com/signoff-pm/signoff/internal/access"
	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/rest"
	"github.com/signoff-pm/signoff/internal/store"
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
	Author       domain.Person       `json:"author"`
	Status       domain.ReportStatus `json:"status" enum:"pending,approved,rejected,withdrawn"`
	Reviewer     *domain.Person      `json:"reviewer"`
	ReviewedAt   *time.Time          `json:"reviewedAt"`
	RejectReason *string             `json:"rejectReason" example:"The prices are out of date."`
	domain.Record
	AllowedActions []string `json:"allowedActions" example:"approve,reject,comment"`
}

// Actions returns all that AllowedActions can hold.
func (Report) Actions() access.Actions { return access.OnReport }

// show returns nil for a report that the caller may not see.
func show(facts *access.Facts, task *domain.Task, report *domain.Report) *Report {
	if task == nil || !facts.SeesReport(task, report.Author) {
		return nil
	}
	f := *facts
	f.Task, f.Report = task, report
	return &Report{
		ID: report.ID, Org: report.Org, Project: report.Project, TaskNumber: task.Number, TaskTitle: task.Title,
		Title: report.Title, Content: report.Content, Author: report.Author, Status: report.Status,
		Reviewer: report.Reviewer, ReviewedAt: report.ReviewedAt, RejectReason: report.RejectReason,
		Record: report.Record, AllowedActions: access.OnReport.Allowed(&f),
	}
}

func get(_ context.Context, c *rest.Call, _ *rest.None) (*Report, error) {
	return show(c.Facts, c.Task, c.Report), nil
}

type reportQuery struct {
	rest.Paging
	Status domain.ReportStatus `json:"status,omitempty" enum:"pending,approved,rejected,withdrawn"`
}

func listOnTask(c *rest.Call, in *reportQuery) rest.Listing[domain.Report, Report] {
	return visible(c, in, store.ReportsOn(c.Scope, c.Params.Number))
}

func listInProject(c *rest.Call, in *reportQuery) rest.Listing[domain.Report, Report] {
	return visible(c, in, store.ReportsIn(c.Scope))
}

func visible(c *rest.Call, in *reportQuery, from store.List[domain.Report]) rest.Listing[domain.Report, Report] {
	return rest.Listing[domain.Report, Report]{
		From: from.Search(true), // most people see few of them
		Keep: func(report *domain.Report) bool {
			return (in.Status == "" || report.Status == in.Status) && c.MightSeeReport(report)
		},
		Then: func(report *domain.Report) store.Source { return taskOf(report) },
		Show: func(report *domain.Report) *Report { return show(c.Facts, taskOf(report).In(c.Store), report) },
	}
}

func taskOf(report *domain.Report) store.Ref[domain.Task] {
	return store.Task(report.Scope, report.Number)
}

func listMine(c *rest.Call, _ *rest.Paging) rest.Listing[domain.Report, Report] {
	whole := func(card *domain.Report) store.Ref[domain.Report] {
		return store.Report(card.Scope, card.Number, card.ID)
	}
	return rest.Listing[domain.Report, Report]{
		From: store.ReviewsOf(c.Identity.Subject),
		Load: func(card *domain.Report) store.Source {
			return store.Sources{store.FactsOf(c.User.ID, card.Scope), taskOf(card), whole(card)}
		},
		Show: func(card *domain.Report) *Report {
			report := whole(card).In(c.Store)
			if report == nil || report.Status != domain.ReportIsPending {
				return nil
			}
			return show(c.FactsIn(card.Scope), taskOf(card).In(c.Store), report)
		},
	}
}
