package projects

import (
	"cmp"
	"context"
	"time"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/rest"
	"github.com/signoff-pm/signoff/internal/rest/people"
	"github.com/signoff-pm/signoff/internal/store"
)

// ProjectMember is someone who has been given a role in a project.
type ProjectMember struct {
	User     domain.Person      `json:"user"`
	FullName *string            `json:"fullName" example:"Ann Archer"`
	Email    *string            `json:"email" format:"email" doc:"Null for an API key."`
	Role     domain.ProjectRole `json:"role" enum:"manager,lead,contributor,viewer" example:"contributor"`
	JoinedAt time.Time          `json:"joinedAt"`
	domain.Record
}

func showMember(seat *domain.Seat, member *domain.Member) *ProjectMember {
	return &ProjectMember{
		User: seat.User, FullName: member.FullName, Email: domain.Optional(member.Email),
		Role: seat.Role, JoinedAt: seat.CreatedAt, Record: seat.Record,
	}
}

// NewProjectMember names a member of the organization to add to a project.
type NewProjectMember struct {
	User string             `json:"user" format:"person"`
	Role domain.ProjectRole `json:"role,omitempty" enum:"manager,lead,contributor,viewer" default:"contributor"`
}

// Ahead starts to look the person up.
func (in *NewProjectMember) Ahead(c *rest.Call) store.Source { return store.Named(c.Scope, in.User) }

func addMember(ctx context.Context, c *rest.Call, in *NewProjectMember) (*ProjectMember, error) {
	found, err := people.InOrg(ctx, c, "body.user", in.User)
	if err != nil {
		return nil, err
	}
	who := found[0]
	if who.ProjectMember() {
		return nil, domain.ErrAlreadyMember
	}
	seat := c.Store.SeatMember(c.Scope, who.Member, cmp.Or(in.Role, domain.Contributor))
	emitSeat(c, domain.ProjectMemberAdded, seat, nil)
	c.Created(seat.User.ID)
	return showMember(seat, who.Member), nil
}

func listMembers(c *rest.Call, _ *rest.Paging) rest.Listing[domain.Seat, ProjectMember] {
	return rest.Listing[domain.Seat, ProjectMember]{
		From: store.ProjectMembers(c.Scope),
		Show: func(seat *domain.Seat) *ProjectMember {
			if member := store.Member(seat.Org, seat.User.ID).In(c.Store); seat.HeldBy(member) {
				return showMember(seat, member)
			}
			return nil
		},
	}
}

// ProjectMemberPatch changes someone's role in a project.
type ProjectMemberPatch struct {
	Role *domain.ProjectRole `json:"role,omitempty" enum:"manager,lead,contributor,viewer" example:"lead"`
}

func updateMember(_ context.Context, c *rest.Call, in *ProjectMemberPatch) (*ProjectMember, error) {
	seat, member := c.Other.Seat, c.Other.Member
	role := seat.Role
	var changes domain.Changes
	if domain.Set(&changes, "role", &role, in.Role); len(changes) == 0 {
		return showMember(seat, member), nil
	}
	if c.Project.OwnedBy(member) {
		return nil, domain.ErrProjectOwner
	}
	if seat.Role == domain.Manager {
		store.Projects.Guard(c.Store, c.Project) // it may be passing to them just now
	}
	c.Store.SeatMember(c.Scope, member, role)
	emitSeat(c, domain.ProjectMemberUpdated, seat, changes)
	return showMember(seat, member), nil
}

func removeMember(_ context.Context, c *rest.Call, _ *rest.None) (*rest.None, error) {
	seat := c.Other.Seat
	emitSeat(c, domain.ProjectMemberRemoved, seat, nil)
	c.Store.DepartProject(c.Project, seat.User.ID)
	seat.Vacate()
	store.Seats.Put(c.Store, seat)
	return nil, nil
}

func emitSeat(c *rest.Call, kind domain.EventType, seat *domain.Seat, changes domain.Changes) {
	c.Emit(kind, c.Scope.Project, domain.EventData{
		Name: c.Project.Name, Role: string(cmp.Or(seat.Role, domain.Guest)), Users: []domain.Person{seat.User}, Changes: changes,
	})
}
