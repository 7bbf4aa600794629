// Package groups serves groups: named sets of members who are assigned together.
package groups

import (
	"github.com/signoff-pm/signoff/internal/access"
	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/rest"
	"github.com/signoff-pm/signoff/internal/store"
)

// Routes returns the routes of groups.
func Routes() []rest.Route {
	const groups, group = rest.OrgPath + "/groups", rest.OrgPath + "/groups/{groupId}"
	return rest.WithParams([]rest.Route{
		rest.Create(groups, "createGroup", "Create a group", access.CreateGroup, create, prefetchGroup).
			Noting("The caller becomes its admin, and is a member only if named."),
		rest.List(groups, "listGroups", "List my groups, or for admins all, oldest first", access.ReadInOrg, list),
		rest.Get(group, "getGroup", "Read a group", access.ReadGroup, get),
		rest.Patch(group, "updateGroup", "Rename a group, or turn it off or on", access.UpdateGroup, update),
		rest.Delete(group, "deleteGroup", "Delete a group", access.DeleteGroup, remove).Noting("Assignments that were made through it stay."),
		rest.Post(group+"/members", "addGroupMembers", "Add members to a group", access.AddGroupMembers, addMembers, prefetchMembers).
			Failing(domain.ErrLimit),
		rest.Delete(group+"/members/{user}", "removeGroupMember", "Remove a member from a group, or leave it", access.RemoveGroupMember, removeMember).
			UserAmong(func(c *rest.Call) []domain.Person { return c.Group.People() }),
		rest.Get(group+"/assignable", "listAssignable", "List a group's members who may be assigned, by username", access.ReadAssignable, listAssignable).
			Failing(domain.ErrBadCursor),
	}, groupID.Param)
}

var groupID = rest.ItemParam("groupId", "group", func(c *rest.Call, id string) store.Ref[domain.Group] {
	return store.Group(c.Scope.Org, id)
}).Into(func(c *rest.Call, group *domain.Group) { c.Group = group })
