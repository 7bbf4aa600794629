package orgs

import (
	"cmp"
	"context"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/rest"
	"github.com/signoff-pm/signoff/internal/rest/people"
	"github.com/signoff-pm/signoff/internal/rules"
	"github.com/signoff-pm/signoff/internal/store"
)

func getMember(_ context.Context, c *rest.Call, _ *rest.None) (*people.Member, error) {
	return people.Show(c.Facts, c.Other.Member), nil
}

// NewMember names someone to add to an organization.
type NewMember struct {
	User string         `json:"user" format:"person"`
	Role domain.OrgRole `json:"role,omitempty" enum:"owner,admin,member,readonly" default:"member"`
}

// prefetchMember begins the lookup of the person.
func prefetchMember(c *rest.Call, in *NewMember) store.Source { return store.Lookup(c.Scope, in.User) }

func addMember(ctx context.Context, c *rest.Call, in *NewMember) (*people.Member, error) {
	found, err := c.Store.People(ctx, c.Scope, in.User)
	if err != nil {
		return nil, err
	}
	who := found[0]
	switch {
	case who == nil || who.User.Service():
		return nil, domain.ErrInvalid.At("body.user", "is not a person with a profile")
	case who.User.ID == c.User.ID:
		return nil, domain.ErrForbidden.Saying("Platform admins cannot add themselves. Ask the organization for an invite.")
	case who.Member != nil:
		return nil, domain.ErrAlreadyMember
	}
	if err := rules.RevokeOpenInvite(ctx, c.Store, c.Org.Slug, who.User.Email); err != nil {
		return nil, err
	}
	member := domain.NewMember(c.Org.Slug, who.User, cmp.Or(in.Role, domain.OrgMember), c.Now)
	emit(c, domain.MemberAdded, member, nil)
	c.Created(member.User.ID)
	return saveMember(c, member)
}

// MemberPatch changes a member's role.
type MemberPatch struct {
	Role *domain.OrgRole `json:"role,omitempty" enum:"owner,admin,member,readonly"`
}

func updateMember(_ context.Context, c *rest.Call, in *MemberPatch) (*people.Member, error) {
	member := c.Other.Member
	role := member.Role
	var changes domain.Changes
	if domain.Set(&changes, "role", &role, in.Role); len(changes) == 0 {
		return people.Show(c.Facts, member), nil
	}
	if err := c.CheckMayGiveRole(role); err != nil {
		return nil, err
	}
	if member.Key != nil && role == domain.OrgOwner {
		return nil, domain.ErrInvalid.At("body.role", "an API key cannot own an organization")
	}
	if !role.AtLeast(domain.OrgAdmin) {
		rules.NoteOrgAccessChange(c.Store, c.Org, member.User.ID)
	}
	member.SetRole(role)
	member.Touch(c.Now)
	emit(c, domain.MemberUpdated, member, changes)
	return saveMember(c, member)
}

// saveMember saves before it shows, since saving can change who is the last owner.
func saveMember(c *rest.Call, member *domain.Member) (*people.Member, error) {
	if err := rules.SaveMember(c.Store, c.Org, member); err != nil {
		return nil, err
	}
	return people.Show(c.Facts, member), nil
}

func removeMember(_ context.Context, c *rest.Call, _ *rest.None) (*rest.None, error) {
	emit(c, domain.MemberRemoved, c.Other.Member, nil)
	return nil, rules.RemoveMember(c.Store, c.Org, c.Other.Member)
}

func emit(c *rest.Call, kind domain.EventType, member *domain.Member, changes domain.Changes) {
	data := rules.AboutMember(c.Org, member)
	data.Changes = changes
	c.Emit(kind, member.User.ID, data)
}
