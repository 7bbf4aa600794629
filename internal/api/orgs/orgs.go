package orgs

import (
	"context"
	"time"

	"github.com/signoff-pm/signoff/internal/access"
	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/rest"
	"github.com/signoff-pm/signoff/internal/rules"
	"github.com/signoff-pm/signoff/internal/store"
)

// Org is an organization.
type Org struct {
	Slug            string          `json:"slug" format:"slug"`
	Name            string          `json:"name" example:"Acme"`
	ProjectCreation string          `json:"projectCreation" enum:"members,admins"`
	Role            *domain.OrgRole `json:"role" enum:"owner,admin,member,readonly" doc:"The caller's. Null for a platform admin who is no member."`
	DeletedAt       *time.Time      `json:"deletedAt"`
	domain.Record
	AllowedActions []string         `json:"allowedActions" example:"update,createProject"`
	AllowedReads   []string         `json:"allowedReads" enum:"projects,groups,invites,apiKeys,webhooks,audit" example:"projects,groups" doc:"Which of its lists the caller can read, besides its members."`
	GrantableRoles []domain.OrgRole `json:"grantableRoles" enum:"owner,admin,member,readonly" example:"admin,member,readonly" doc:"The roles that the caller can give by an invite or a change of role. An API key cannot be an owner."`
}

// Actions returns all that AllowedActions can hold.
func (Org) Actions() access.Actions { return access.OnOrg }

func show(f *access.Facts) *Org {
	return &Org{
		Slug: f.Org.Slug, Name: f.Org.Name, ProjectCreation: f.Org.ProjectCreation,
		Role: domain.Optional(domain.Value(f.Member).Role), DeletedAt: f.Org.DeletedAt,
		Record: f.Org.Record, AllowedActions: access.OnOrg.Allowed(f), AllowedReads: access.OrgReads.Allowed(f), GrantableRoles: f.GrantableRoles(),
	}
}

// NewOrg describes an organization to create.
type NewOrg struct {
	Name string `json:"name" format:"line" example:"Acme"`
	Slug string `json:"slug" format:"slug"`
}

func create(ctx context.Context, c *rest.Call, in *NewOrg) (*Org, error) {
	if err := countNewOrg(ctx, c, in.Slug); err != nil {
		return nil, err
	}
	org := &domain.Org{Record: domain.NewRecord(c.Now), Slug: in.Slug, Name: in.Name, ProjectCreation: domain.ByMembers, Indexed: true}
	store.Orgs.Create(c.Store, org, domain.ErrSlugTaken)
	if err := rules.SaveMember(c.Store, org, domain.NewMember(org.Slug, c.User, domain.OrgOwner, c.Now)); err != nil {
		return nil, err
	}
	c.Scope = org.Scope()
	c.Emit(domain.OrgCreated, org.Slug, domain.EventData{Name: org.Name})
	c.Created(org.Slug)
	return show(c.FactsIn(c.Scope)), nil
}

type orgQuery struct {
	rest.Paging
	Deleted bool `json:"deleted,omitempty" doc:"Only those that I could restore."`
}

func listMine(c *rest.Call, in *orgQuery) rest.Listing[domain.Member, Org] {
	return rest.Listing[domain.Member, Org]{
		From: store.OrgMembershipsOf(c.Identity.Subject),
		Show: func(member *domain.Member) *Org {
			f := c.FactsIn(domain.Scope{Org: member.Org})
			if f.Org == nil || f.Org.Deleted() != in.Deleted || (in.Deleted && access.RestoreOrg.Check(f) != nil) {
				return nil
			}
			return show(f)
		},
	}
}

func listAll(c *rest.Call, _ *rest.Paging) rest.Listing[domain.Org, Org] {
	return rest.Listing[domain.Org, Org]{
		From: store.AllOrgs(),
		Load: func(org *domain.Org) store.Source { return store.FactsOf(c.User.ID, org.Scope()) },
		Show: func(org *domain.Org) *Org {
			if f := c.FactsIn(org.Scope()); f.Org != nil && !f.Org.Deleted() {
				return show(f)
			}
			return nil
		},
	}
}

func get(_ context.Context, c *rest.Call, _ *rest.None) (*Org, error) { return show(c.Facts), nil }

// OrgPatch edits an organization.
type OrgPatch struct {
	Name            *string `json:"name,omitempty" format:"line" example:"Acme Inc."`
	ProjectCreation *string `json:"projectCreation,omitempty" enum:"members,admins"`
}

func update(_ context.Context, c *rest.Call, in *OrgPatch) (*Org, error) {
	var changes domain.Changes
	domain.Set(&changes, "name", &c.Org.Name, in.Name)
	domain.Set(&changes, "projectCreation", &c.Org.ProjectCreation, in.ProjectCreation)
	if len(changes) > 0 {
		save(c, domain.OrgUpdated, changes)
	}
	return show(c.Facts), nil
}

func remove(_ context.Context, c *rest.Call, _ *rest.None) (*rest.None, error) {
	c.Org.DeletedAt = &c.Now
	save(c, domain.OrgDeleted, nil)
	return nil, nil
}

func restore(_ context.Context, c *rest.Call, _ *rest.None) (*Org, error) {
	c.Org.DeletedAt = nil
	save(c, domain.OrgRestored, nil)
	return show(c.Facts), nil
}

func save(c *rest.Call, kind domain.EventType, changes domain.Changes) {
	c.Org.Touch(c.Now)
	store.Orgs.Put(c.Store, c.Org)
	c.Emit(kind, c.Org.Slug, domain.EventData{Name: c.Org.Name, Changes: changes})
}
