package projects

import (
	"time"

	"github.com/signoff-pm/signoff/internal/access"
	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/rest"
	"github.com/signoff-pm/signoff/internal/store"
)

// ProjectSummary is what lists show of a project.
type ProjectSummary struct {
	Org  string `json:"org" format:"slug"`
	Key  string `json:"key" format:"project-key"`
	Name string `json:"name" example:"Website relaunch"`
	rest.Dates
	Timezone     string               `json:"timezone" format:"timezone"`
	Mode         domain.Mode          `json:"mode" enum:"reviewed,open"`
	Status       domain.ProjectStatus `json:"status" enum:"planned,in_progress,paused,completed,closed" example:"in_progress"`
	Archived     bool                 `json:"archived"`
	PlanAhead    bool                 `json:"planAhead" doc:"While planned, it takes phases, collections, tasks and assignments."`
	ReviewPolicy ReviewPolicy         `json:"reviewPolicy"`
	Owner        domain.Person        `json:"owner"`
	Role         *domain.ProjectRole  `json:"role" enum:"manager,lead,contributor,viewer,guest" doc:"The caller's. Null if they have no part in it."`
	Progress     *domain.Progress     `json:"progress" doc:"Of the tasks and subtasks that the caller sees. It may lag a moment. Null if they have no part in it."`
	DeletedAt    *time.Time           `json:"deletedAt"`
	domain.Record
	AllowedActions []string `json:"allowedActions" example:"update,createTask"`
}

// Actions returns all that AllowedActions can hold.
func (ProjectSummary) Actions() access.Actions { return access.OnProject }

// Project is a project in full.
type Project struct {
	ProjectSummary
	Description  *string  `json:"description" format:"text"`
	Workflow     Workflow `json:"workflow" doc:"It changes without the project's version."`
	AllowedReads []string `json:"allowedReads" enum:"members,activity,statistics" example:"members,activity,statistics" doc:"What else of it the caller can read. With statistics goes the overview."`
}

func summarize(s *store.Session, f *access.Facts) *ProjectSummary {
	p := f.Project
	return &ProjectSummary{
		Org: p.Org, Key: p.Project, Name: p.Name, Dates: rest.ShowDates(p.Dates), Timezone: p.Timezone,
		Mode: p.Mode, Status: p.Status, Archived: p.Archived, Owner: p.Owner, Role: domain.Optional(f.Role()),
		PlanAhead: p.PlanAhead, ReviewPolicy: showPolicy(p.ReviewPolicy), Progress: progress(s, f),
		DeletedAt: p.DeletedAt, Record: p.Record, AllowedActions: access.OnProject.Allowed(f),
	}
}

// show takes the caller's facts from the session again, since the request may have changed them.
func show(c *rest.Call) *Project {
	f := c.FactsIn(c.Scope)
	return &Project{
		ProjectSummary: *summarize(c.Store, f), Description: f.Project.Description,
		Workflow: showWorkflow(f.Project), AllowedReads: access.ProjectReads.Allowed(f),
	}
}
