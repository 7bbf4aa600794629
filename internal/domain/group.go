package domain

import "slices"

// Group is a named set of an organization's members, to be assigned together.
type Group struct {
	Record
	ID      string        `json:"id"`
	Org     string        `json:"org"`
	Name    string        `json:"name"`
	Active  bool          `json:"active"`
	Admin   GroupMember   `json:"admin"`
	Members []GroupMember `json:"members"`
}

// GroupMember is a person in a group. It names their Member.ID, so it stops counting when they
// leave the organization, even if they join again.
type GroupMember struct {
	Person
	MemberID string `json:"memberId"`
}

// InGroup returns the member as a group holds them.
func (m *Member) InGroup() GroupMember { return GroupMember{Person: m.User, MemberID: m.ID} }

// Has reports whether a member is in the group.
func (g *Group) Has(m *Member) bool { return m != nil && slices.Contains(g.Members, m.InGroup()) }

// RunBy reports whether a member is the group's admin.
func (g *Group) RunBy(m *Member) bool { return m != nil && g.Admin == m.InGroup() }

// Add adds members and returns those who were not in the group yet.
func (g *Group) Add(members []*Member) ([]Person, error) {
	var added []Person
	for _, m := range members {
		if !g.Has(m) {
			g.Remove(m.User.ID) // drops any entry from an earlier membership of the organization
			g.Members = append(g.Members, m.InGroup())
			added = append(added, m.User)
		}
	}
	if len(g.Members) > MaxGroupMembers {
		return nil, LimitReached("A group", MaxGroupMembers, "members")
	}
	return added, nil
}

// Remove takes a person out of the group.
func (g *Group) Remove(userID string) {
	g.Members = slices.DeleteFunc(g.Members, func(m GroupMember) bool { return m.ID == userID })
}

// People returns the group's members.
func (g *Group) People() []Person {
	people := make([]Person, len(g.Members))
	for i, m := range g.Members {
		people[i] = m.Person
	}
	return people
}
