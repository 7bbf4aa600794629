package domain

import "slices"

// OrgRole is a member's role in an organization.
type OrgRole string

// The organization roles.
const (
	OrgOwner    OrgRole = "owner"
	OrgAdmin    OrgRole = "admin"
	OrgMember   OrgRole = "member"
	OrgReadonly OrgRole = "readonly"
)

// Rank is higher for a role that may do more.
func (r OrgRole) Rank() int {
	switch r {
	case OrgReadonly:
		return 0
	case OrgMember:
		return 1
	case OrgAdmin:
		return 2
	case OrgOwner:
		return 3
	default:
		return -1
	}
}

// AtLeast reports whether the role ranks as high as another.
func (r OrgRole) AtLeast(other OrgRole) bool { return r.Rank() >= other.Rank() }

// Who may create projects.
const (
	ByMembers = "members"
	ByAdmins  = "admins"
)

// Org is an organization.
type Org struct {
	Record
	Deletion
	Slug            string `json:"slug"`
	Name            string `json:"name,omitempty"`
	ProjectCreation string `json:"projectCreation,omitempty"`

	// Admins is a copy of who the owners and admins are. Because they are in one item, two owners
	// cannot both leave at once, and a Grant ends in the same commit as the role behind it.
	Admins []Admin `json:"staff,omitempty"`

	AccessChanges AccessChanges `json:"departures,omitempty"`
	Indexed       bool          `json:"indexed,omitempty"` // so is each of its projects
	Webhooks      int64         `json:"-"`
}

// Admin is an owner or admin. A tenure is the id of one unbroken period in a role.
type Admin struct {
	Person
	AdminTenure string `json:"adminTerm"`
	OwnerTenure string `json:"ownerTerm,omitempty"`
}

// Grant is the authority behind an invite, an API key or a webhook. It is valid only during the
// tenure in which it was given: regaining the role starts a new tenure.
type Grant struct {
	Person
	Tenure string `json:"term"`
}

// Scope returns the organization's scope.
func (o *Org) Scope() Scope { return Scope{Org: o.Slug} }

// Owners returns the owners, in the order in which they became an admin or owner.
func (o *Org) Owners() []Person {
	var owners []Person
	for _, admin := range o.Admins {
		if admin.OwnerTenure != "" {
			owners = append(owners, admin.Person)
		}
	}
	return owners
}

// AdminPeople returns the owners and admins as people.
func (o *Org) AdminPeople() []Person {
	people := make([]Person, len(o.Admins))
	for i, admin := range o.Admins {
		people[i] = admin.Person
	}
	return people
}

// LastOwner reports whether a person is the only owner.
func (o *Org) LastOwner(userID string) bool {
	owners := o.Owners()
	return len(owners) == 1 && owners[0].ID == userID
}

// GrantBy returns an owner's or admin's authority to hand out a role. For anyone else the grant is not valid.
func (o *Org) GrantBy(who Person, role OrgRole) Grant {
	i := o.adminIndex(who.ID)
	switch {
	case i < 0:
		return Grant{Person: who}
	case role == OrgOwner:
		return Grant{Person: who, Tenure: o.Admins[i].OwnerTenure}
	default:
		return Grant{Person: who, Tenure: o.Admins[i].AdminTenure}
	}
}

// GrantValid reports whether the tenure in which a grant was given still lasts.
func (o *Org) GrantValid(grant Grant) bool {
	i := o.adminIndex(grant.ID)
	return i >= 0 && grant.Tenure != "" && (grant.Tenure == o.Admins[i].AdminTenure || grant.Tenure == o.Admins[i].OwnerTenure)
}

// UpdateAdmins brings Admins in line with a person's new role, which is empty if they leave. It
// reports whether they were or are in Admins.
func (o *Org) UpdateAdmins(who Person, role OrgRole) (bool, error) {
	if role != OrgOwner && o.LastOwner(who.ID) {
		return false, ErrLastOwner
	}
	i := o.adminIndex(who.ID)
	if !role.AtLeast(OrgAdmin) {
		if i >= 0 {
			o.Admins = slices.Delete(o.Admins, i, i+1)
		}
		return i >= 0, nil
	}
	if i < 0 {
		if len(o.Admins) >= MaxAdmins {
			return false, LimitReached("An organization", MaxAdmins, "owners and admins")
		}
		i = len(o.Admins)
		o.Admins = append(o.Admins, Admin{Person: who, AdminTenure: NewID()})
	}
	if role != OrgOwner {
		o.Admins[i].OwnerTenure = ""
	} else if o.Admins[i].OwnerTenure == "" {
		o.Admins[i].OwnerTenure = NewID()
	}
	return true, nil
}

func (o *Org) adminIndex(userID string) int {
	return slices.IndexFunc(o.Admins, func(admin Admin) bool { return admin.ID == userID })
}
