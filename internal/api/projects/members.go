package projects

import (
	"cmp"
	"context"
	"time"

	"github.com/signoff-pm/signoff/internal/access"
	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/rest"
	"github.com/signoff-pm/signoff/internal/rest/people"
	"github.com/signoff-pm/signoff/internal/rules"
	"github.com/signoff-pm/signoff/internal/store"
)

// ProjectMember is someone who has been given a role in a project, or a guest.
type ProjectMember struct {
	User     domain.Person      `json:"user"`
	FullName *string            `json:"fullName" example:"Ann Archer"`
	Email    *string            `json:"email" format:"email" doc:"Null for an API key."`
	Role     domain.ProjectRole `json:"role" enum:"manager,lead,contributor,viewer,guest" example:"contributor"`
	JoinedAt time.Time          `json:"joinedAt"`
	domain.Record
	AllowedActions []string `json:"allowedActions" example:"update,delete"`
}

// Actions returns all that AllowedActions can hold.
func (ProjectMember) Actions() access.Actions { return access.OnProjectMember }

// showMember takes the caller's facts from the session again, since the request may have changed their own role.
func showMember(c *rest.Call, membership *domain.ProjectMembership, member *domain.Member) *ProjectMember {
	return &ProjectMember{
		User: membership.User, FullName: member.FullName, Email: domain.Optional(member.Email),
		Role: cmp.Or(membership.Role, domain.Guest), JoinedAt: membership.CreatedAt, Record: membership.Record,
		AllowedActions: access.OnProjectMember.Allowed(c.FactsIn(c.Scope).About(member, membership)),
	}
}

// NewProjectMember names a member of the organization to add to a project.
type NewProjectMember struct {
	User string             `json:"user" format:"person"`
	Role domain.ProjectRole `json:"role,omitempty" enum:"manager,lead,contributor,viewer" default:"contributor"`
}

// prefetchMember begins the lookup of the person.
func prefetchMember(c *rest.Call, in *NewProjectMember) store.Source {
	return store.Lookup(c.Scope, in.User)
}

func addMember(ctx context.Context, c *rest.Call, in *NewProjectMember) (*ProjectMember, error) {
	found, err := people.InOrg(ctx, c, "body.user", in.User)
	if err != nil {
		return nil, err
	}
	who := found[0]
	if who.HasProjectRole() {
		return nil, domain.ErrAlreadyMember
	}
	membership := rules.SetProjectRole(c.Store, c.Scope, who.Member, cmp.Or(in.Role, domain.Contributor))
	emitMember(c, domain.ProjectMemberAdded, membership, nil)
	c.Created(membership.User.ID)
	return showMember(c, membership, who.Member), nil
}

type projectMemberQuery struct {
	rest.Paging
	Guests bool `json:"guests,omitempty" doc:"Lists the guests instead, by id."`
}

func listGuests(c *rest.Call) rest.Listing[domain.ProjectMembership, ProjectMember] {
	return rest.Listing[domain.ProjectMembership, ProjectMember]{
		From: store.ProjectMembershipsIn(c.Scope).Search(true),
		Keep: func(membership *domain.ProjectMembership) bool { return len(membership.GuestTasks) > 0 },
		Load: factsOf,
		Show: func(membership *domain.ProjectMembership) *ProjectMember {
			if f := c.Store.Facts(membership.User.ID, c.Scope); f.Guest() {
				return showMember(c, membership, f.Member)
			}
			return nil
		},
	}
}

func listMembers(c *rest.Call, in *projectMemberQuery) rest.Listing[domain.ProjectMembership, ProjectMember] {
	if in.Guests {
		return listGuests(c)
	}
	return rest.Listing[domain.ProjectMembership, ProjectMember]{
		From: store.ProjectMembers(c.Scope),
		Show: func(membership *domain.ProjectMembership) *ProjectMember {
			if member := store.Member(membership.Org, membership.User.ID).In(c.Store); membership.ActiveFor(member) {
				return showMember(c, membership, member)
			}
			return nil
		},
	}
}

func getMember(_ context.Context, c *rest.Call, _ *rest.None) (*ProjectMember, error) {
	return showMember(c, c.Other.ProjectMembership, c.Other.Member), nil
}

// ProjectMemberPatch changes someone's role in a project.
type ProjectMemberPatch struct {
	Role *domain.ProjectRole `json:"role,omitempty" enum:"manager,lead,contributor,viewer" example:"lead"`
}

func updateMember(_ context.Context, c *rest.Call, in *ProjectMemberPatch) (*ProjectMember, error) {
	membership, member := c.Other.ProjectMembership, c.Other.Member
	role := membership.Role
	var changes domain.Changes
	if domain.Set(&changes, "role", &role, in.Role); len(changes) == 0 {
		return showMember(c, membership, member), nil
	}
	if c.Project.OwnedBy(member) {
		return nil, domain.ErrProjectOwner
	}
	if membership.Role == domain.Manager {
		store.Projects.Guard(c.Store, c.Project) // a concurrent transfer may be making them the owner
	}
	rules.SetProjectRole(c.Store, c.Scope, member, role)
	emitMember(c, domain.ProjectMemberUpdated, membership, changes)
	return showMember(c, membership, member), nil
}

func removeMember(_ context.Context, c *rest.Call, _ *rest.None) (*rest.None, error) {
	membership := c.Other.ProjectMembership
	emitMember(c, domain.ProjectMemberRemoved, membership, nil)
	rules.NoteProjectAccessChange(c.Store, c.Project, membership.User.ID)
	membership.Remove()
	store.ProjectMemberships.Put(c.Store, membership)
	return nil, nil
}

func emitMember(c *rest.Call, kind domain.EventType, membership *domain.ProjectMembership, changes domain.Changes) {
	c.Emit(kind, c.Scope.Project, domain.EventData{
		Name: c.Project.Name, Role: string(cmp.Or(membership.Role, domain.Guest)), Users: []domain.Person{membership.User}, Changes: changes,
	})
}
