// Package orgs serves organizations and their members.
package orgs

import (
	"github.com/signoff-pm/signoff/internal/access"
	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/rest"
)

// Routes returns the group's routes.
func Routes() []rest.Route {
	const org, members = rest.OrgPath, rest.OrgPath + "/members"
	return []rest.Route{
		rest.Create("/v1/orgs", "createOrg", "Create an organization", access.CreateOrg, create, prefetchOwned).Failing(domain.ErrSlugTaken, domain.ErrLimit),
		rest.List("/v1/orgs", "listOrgs", "List my organizations, by slug", access.Personal, listMine),
		rest.List("/v1/admin/orgs", "listAllOrgs", "List all organizations, by slug", access.ListAllOrgs, listAll),
		rest.Get(org, "getOrg", "Read an organization", access.ReadOrg, get),
		rest.Patch(org, "updateOrg", "Edit an organization", access.UpdateOrg, update),
		rest.Delete(org, "deleteOrg", "Delete an organization", access.DeleteOrg, remove).
			Noting("It can be restored for 30 days, and is then erased."),
		rest.Post(org+"/restore", "restoreOrg", "Restore a deleted organization", access.RestoreOrg, restore),

		rest.Get(members, "listOrgMembers", "List or search the members, by username", access.ReadOrg, listMembers, prefetchMembers, prefetchProject).
			Failing(domain.ErrBadCursor, domain.ErrIndexing),
		rest.Create(members, "addOrgMember", "Add a member without an invite", access.AddMember, addMember, prefetchMember).
			Noting("Never the caller. The owners are told.").Failing(domain.ErrAlreadyMember, domain.ErrLimit),
		rest.Get(members+"/{user}", "getOrgMember", "Read a member", access.ReadOrg, getMember),
		rest.Patch(members+"/{user}", "updateOrgMember", "Change a member's role", access.UpdateMember, updateMember).
			Failing(domain.ErrLastOwner, domain.ErrLimit),
		rest.Delete(members+"/{user}", "removeOrgMember", "Remove a member, or leave", access.RemoveMember, removeMember).
			Failing(domain.ErrLastOwner),
	}
}
