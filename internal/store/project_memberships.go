package store

import (
	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/table"
)

// ProjectMemberships are those of projects' members and guests, and of people who were removed.
// They are stored as "seat".
var ProjectMemberships = &Kind[domain.ProjectMembership]{name: "seat", counts: readGuestTasks, place: func(membership *domain.ProjectMembership) table.Item {
	item := table.Item{Key: projectMembershipKey(membership.Scope, membership.User.ID)}
	if !membership.Removed {
		item.Cards = table.Key{PK: userPK(membership.User.ID, "PROJECTS"), SK: membership.Org + " " + membership.Project}
	}
	if membership.Role != "" {
		item.Lists = table.Key{PK: scopePK(membership.Scope, "MEMBERS"), SK: membership.User.Username}
	}
	return item
}}

func projectMembershipKey(scope domain.Scope, userID string) table.Key {
	return table.Key{PK: scopePK(scope), SK: join("SEAT", escaped(userID))}
}

// ProjectMembership names a person's membership of a project.
func ProjectMembership(scope domain.Scope, userID string) Ref[domain.ProjectMembership] {
	return ProjectMemberships.at(projectMembershipKey(scope, userID))
}

// ProjectMembershipsIn lists all of a project's memberships, consistently and in no useful order.
func ProjectMembershipsIn(scope domain.Scope) List[domain.ProjectMembership] {
	return ProjectMemberships.list(table.Query{PK: scopePK(scope), Prefix: prefix("SEAT")})
}

// ProjectMembers lists the project memberships that have a role, by username, and loads each
// person's membership of the organization.
func ProjectMembers(scope domain.Scope) List[domain.ProjectMembership] {
	list := ProjectMemberships.list(table.Query{Index: table.Lists, PK: scopePK(scope, "MEMBERS")})
	list.with = func(item *table.Item) Source {
		return Members.at(table.Key{PK: orgPK(scope.Org), SK: "MEMBER" + item.SK[len("SEAT"):]})
	}
	return list
}

// ProjectMembershipsOf lists a person's project memberships across organizations, by slug and key.
func ProjectMembershipsOf(userID string) List[domain.ProjectMembership] {
	return ProjectMemberships.list(table.Query{Index: table.Cards, PK: userPK(userID, "PROJECTS")})
}
