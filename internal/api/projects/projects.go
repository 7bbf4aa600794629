package projects

import (
	"cmp"
	"context"

	"github.com/signoff-pm/signoff/internal/access"
	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/rest"
	"github.com/signoff-pm/signoff/internal/rules"
	"github.com/signoff-pm/signoff/internal/store"
)

// NewProject describes a project to create.
type NewProject struct {
	Key         string  `json:"key" format:"project-key"`
	Name        string  `json:"name" format:"line"`
	Description *string `json:"description,omitempty" format:"text"`
	rest.DateFields
	Timezone string               `json:"timezone,omitempty" format:"timezone" default:"UTC"`
	Mode     domain.Mode          `json:"mode,omitempty" enum:"reviewed,open" default:"reviewed"`
	Status   domain.ProjectStatus `json:"status,omitempty" enum:"planned,in_progress" default:"in_progress"`

	PlanAhead    bool               `json:"planAhead,omitempty" doc:"While planned, it takes phases, collections, tasks and assignments."`
	ReviewPolicy ReviewPolicyFields `json:"reviewPolicy,omitzero"`
}

// prefetchKey fetches whatever has the key already.
func prefetchKey(c *rest.Call, in *NewProject) store.Source {
	scope := domain.Scope{Org: c.Scope.Org, Project: in.Key}
	return store.Sources{store.FactsOf(c.Identity.Subject, scope), store.Overview(scope)}
}

func create(ctx context.Context, c *rest.Call, in *NewProject) (*Project, error) {
	c.Scope.Project = in.Key
	project := &domain.Project{
		Scope: c.Scope, Record: domain.NewRecord(c.Now), Name: in.Name, Description: in.Description,
		Timezone: cmp.Or(in.Timezone, "UTC"), Mode: cmp.Or(in.Mode, domain.Reviewed), Status: cmp.Or(in.Status, domain.Running),
		Workflow: domain.DefaultWorkflow(), PlanAhead: in.PlanAhead, Indexed: true,
	}
	in.ReviewPolicy.apply(&project.ReviewPolicy)
	project.SetOwner(c.Member)
	if err := in.Apply(new(domain.Changes), &project.Dates); err != nil {
		return nil, err
	}
	if store.Project(c.Scope).In(c.Store) != nil {
		return nil, domain.ErrKeyTaken
	}
	if err := c.Store.SaveProject(project); err != nil {
		return nil, err
	}
	rules.SetProjectRole(c.Store, c.Scope, c.Member, domain.Manager)
	if key := c.Member.Key; key != nil {
		if err := c.Store.Load(ctx, store.FactsOf(key.Creator.ID, c.Scope)); err != nil {
			return nil, err
		}
		creator := c.Store.Facts(key.Creator.ID, c.Scope).Member
		if creator == nil {
			return nil, domain.ErrUnauthenticated // the key's creator has just left, which turns the key off
		}
		project.SetOwner(creator)
		rules.SetProjectRole(c.Store, c.Scope, creator, domain.Manager)
		store.Projects.Put(c.Store, project)
	}
	c.Emit(domain.ProjectCreated, in.Key, domain.EventData{Name: project.Name})
	c.Created(in.Key)
	return show(c), nil
}

type projectQuery struct {
	rest.Paging
	Archived bool `json:"archived,omitempty" doc:"Only the archived ones, which are otherwise left out."`
	Deleted  bool `json:"deleted,omitempty" doc:"Only those that can be restored: all for admins, and for others those that they own."`
}

func list(c *rest.Call, in *projectQuery) rest.Listing[domain.Project, ProjectSummary] {
	return rest.Listing[domain.Project, ProjectSummary]{
		From: store.ProjectsOf(c.Scope.Org).Search(in.Archived || in.Deleted),
		Keep: func(project *domain.Project) bool {
			if in.Deleted {
				return project.Restorable(c.Now) && (c.OrgRoleAtLeast(domain.OrgAdmin) || project.OwnedBy(c.Member))
			}
			return !project.Deleted() && project.Archived == in.Archived
		},
		Load: func(project *domain.Project) store.Source {
			return store.Sources{store.ProjectMembership(project.Scope, c.User.ID), store.Overview(project.Scope)}
		},
		Then: func(project *domain.Project) store.Source { return guestParents(c.FactsIn(project.Scope)) },
		Show: func(project *domain.Project) *ProjectSummary {
			if f := c.FactsIn(project.Scope); f.OrgRoleAtLeast(domain.OrgMember) || f.SeesProject() || in.Deleted {
				return summarize(c.Store, f)
			}
			return nil
		},
	}
}

func get(ctx context.Context, c *rest.Call, _ *rest.None) (*Project, error) {
	if err := c.Store.Load(ctx, guestParents(c.Facts)); err != nil {
		return nil, err
	}
	return show(c), nil
}

// ProjectPatch edits a project.
type ProjectPatch struct {
	Name        *string                 `json:"name,omitempty" format:"line"`
	Description rest.Clearable[*string] `json:"description,omitzero" format:"text"`
	rest.DateFields
	Timezone *string      `json:"timezone,omitempty" format:"timezone"`
	Mode     *domain.Mode `json:"mode,omitempty" enum:"reviewed,open"`

	PlanAhead    *bool              `json:"planAhead,omitempty"`
	ReviewPolicy ReviewPolicyFields `json:"reviewPolicy,omitzero" doc:"Only the project's owner and the organization's admins change it."`
}

func update(ctx context.Context, c *rest.Call, in *ProjectPatch) (*Project, error) {
	project, oldDates := c.Project, c.Project.Dates
	changes := in.ReviewPolicy.apply(&project.ReviewPolicy)
	if len(changes) > 0 {
		if err := access.UpdateReviewPolicy.Check(c.Facts); err != nil {
			return nil, err
		}
	}
	domain.Set(&changes, "name", &project.Name, in.Name)
	domain.Set(&changes, "description", &project.Description, in.Description.Sent())
	domain.Set(&changes, "timezone", &project.Timezone, in.Timezone)
	domain.Set(&changes, "mode", &project.Mode, in.Mode)
	domain.Set(&changes, "planAhead", &project.PlanAhead, in.PlanAhead)
	if err := in.Apply(&changes, &project.Dates); err != nil {
		return nil, err
	}
	if len(changes) == 0 {
		return show(c), nil
	}
	if err := rules.ChangeDates(ctx, c.Store, project.Node(), oldDates); err != nil {
		return nil, err
	}
	return save(c, domain.ProjectUpdated, changes)
}

func save(c *rest.Call, kind domain.EventType, changes domain.Changes) (*Project, error) {
	c.Project.Touch(c.Now)
	c.Emit(kind, c.Scope.Project, domain.EventData{Name: c.Project.Name, Changes: changes})
	return show(c), c.Store.SaveProject(c.Project)
}
