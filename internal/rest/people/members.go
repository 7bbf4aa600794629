package people

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/signoff-pm/signoff/internal/access"
	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/rest"
	"github.com/signoff-pm/signoff/internal/store"
)

// Member is a person's membership of an organization.
type Member struct {
	domain.Record
	Org      string         `json:"org" format:"slug"`
	User     domain.Person  `json:"user"`
	FullName *string        `json:"fullName" example:"Ann Archer"`
	Email    *string        `json:"email" format:"email" doc:"Null for an API key and a former member."`
	Role     domain.OrgRole `json:"role" enum:"owner,admin,member,readonly"`
	Service  bool           `json:"service" doc:"Whether it is the service account of an API key."`
	JoinedAt time.Time      `json:"joinedAt"`
	LeftAt   *time.Time     `json:"leftAt" doc:"Set only for a former member. For one who left under release 1, joinedAt is the same."`

	AllowedActions []string `json:"allowedActions" example:"update,delete"`
}

// Actions returns all that AllowedActions can hold.
func (Member) Actions() access.Actions { return access.OnMember }

// Show returns a membership as the API shows it to a caller.
func Show(caller *access.Facts, m *domain.Member) *Member {
	return &Member{
		Record: m.Record, Org: m.Org, User: m.User, FullName: m.FullName, Email: domain.Optional(m.Email),
		Role: m.Role, Service: m.Key != nil, JoinedAt: m.CreatedAt, AllowedActions: access.OnMember.Allowed(caller.About(m, nil)),
	}
}

// InOrg returns the facts, in the call's scope, about the members that a body names, each once. It
// refuses the same way whether a name has no account or is outside the organization.
func InOrg(ctx context.Context, c *rest.Call, location string, names ...string) ([]*access.Facts, error) {
	found, err := c.Store.People(ctx, c.Scope, names...)
	if err != nil {
		return nil, err
	}
	var (
		members []*access.Facts
		outside []string
	)
	for i, person := range found {
		switch {
		case person == nil || person.Member == nil:
			outside = append(outside, fmt.Sprintf("%q", names[i]))
		case !slices.ContainsFunc(members, func(m *access.Facts) bool { return m.User.ID == person.User.ID }):
			members = append(members, person)
		}
	}
	if len(outside) > 0 {
		return nil, domain.ErrInvalid.At(location, "not in the organization: "+strings.Join(outside, ", "))
	}
	return members, nil
}

// Assignable returns the facts about those of some people who are in the group and may be assigned
// in the call's scope.
func Assignable(ctx context.Context, c *rest.Call, group *domain.Group, among []domain.Person) ([]*access.Facts, error) {
	if err := c.Store.Load(ctx, store.FactsOfAll(among, c.Scope)); err != nil {
		return nil, err
	}
	var found []*access.Facts
	for _, person := range among {
		if f := c.Store.Facts(person.ID, c.Scope); group.Has(f.Member) && f.Unassignable() == "" {
			found = append(found, f)
		}
	}
	return found, nil
}
