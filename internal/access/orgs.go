package access

import (
	"slices"

	"github.com/signoff-pm/signoff/internal/domain"
)

var (
	orgReaders = Who{"the organization's members, and platform admins", func(f *Facts) bool {
		return f.Member != nil || f.PlatformAdmin
	}}
	orgMembers  = Who{"the organization's members", func(f *Facts) bool { return f.Member != nil }}
	orgAdmins   = Who{"the organization's owners and admins", func(f *Facts) bool { return f.OrgRoleAtLeast(domain.OrgAdmin) }}
	orgOwners   = Who{"the organization's owners", func(f *Facts) bool { return f.OrgRoleAtLeast(domain.OrgOwner) }}
	humanAdmins = Who{"the organization's owners and admins, not API keys", func(f *Facts) bool {
		return orgAdmins.Includes(f) && people.Includes(f)
	}}
	superiors = Who{"the organization's owners and admins, not API keys, for roles up to their own", func(f *Facts) bool {
		return humanAdmins.Includes(f) &&
			(f.Other == nil || f.OrgRoleAtLeast(f.Other.Member.Role)) &&
			(f.Invite == nil || f.OrgRoleAtLeast(f.Invite.Role))
	}}
	removers = Who{superiors.Text + "; platform admins; and the person themselves", func(f *Facts) bool {
		return superiors.Includes(f) || f.PlatformAdmin || (people.Includes(f) && f.Other.User.ID == f.User.ID)
	}}
	leavers = Who{"members who are people", func(f *Facts) bool { return f.Member != nil && people.Includes(f) }}

	projectCreators = Who{"owners and admins, and members unless projectCreation is admins", func(f *Facts) bool {
		return orgAdmins.Includes(f) || (f.Member != nil && f.Org.ProjectCreation != domain.ByAdmins)
	}}

	groupReaders  = Who{"the group's admin and members, and the organization's admins", func(f *Facts) bool { return f.SeesGroup(f.Group) }}
	groupAdmins   = Who{"the group's admin and the organization's admins", func(f *Facts) bool { return f.runsGroup(f.Group) }}
	groupMembers  = Who{"the group's members", func(f *Facts) bool { return f.Group.Has(f.Member) }}
	groupRemovers = Who{groupAdmins.Text + ", unless read-only; and the person themselves", func(f *Facts) bool {
		return (groupAdmins.Includes(f) && !f.Readonly()) || (groupMembers.Includes(f) && f.Other.User.ID == f.User.ID)
	}}
)

var (
	orgNotDeleted = Guard{domain.ErrTransition.Saying("The organization is not deleted."), func(f *Facts) bool { return !f.Org.Deleted() }}
	lastOwner     = Guard{domain.ErrLastOwner, func(f *Facts) bool { return f.Org.LastOwner(f.User.ID) }}
	webhooksFull  = Guard{domain.ErrWebhooksFull, func(f *Facts) bool { return f.Org.Webhooks >= domain.MaxWebhooks }}
	groupInactive = Guard{domain.ErrGroupInactive, func(f *Facts) bool { return !f.Group.Active }}
	groupEmpty    = Guard{domain.ErrNotFound, func(f *Facts) bool { return len(f.Group.Members) == 0 }}

	otherIsLastOwner = Guard{domain.ErrLastOwner, func(f *Facts) bool { return f.Org.LastOwner(f.Other.User.ID) }}
	webhookOff       = Guard{domain.ErrTransition.Saying("Turn the webhook on first."), func(f *Facts) bool { return !f.Webhook.On(f.Org) }}
	inviteEnded      = Guard{domain.ErrTransition, func(f *Facts) bool { return f.InviteStatus.Ended() }}
	inviteReplaced   = Guard{domain.ErrInvitePending, func(f *Facts) bool { return f.InviteReplaced }}
)

// Actions on an organization, its members, invites and integrations.
var (
	ReadOrg     = &Action{Effect: Reads, Who: orgReaders}
	ReadInOrg   = &Action{Effect: Reads, Who: orgMembers}
	ReadAsAdmin = &Action{Effect: Reads, Who: orgAdmins}
	UpdateOrg   = &Action{Name: "update", Who: orgAdmins}
	DeleteOrg   = &Action{Name: "delete", Who: orgOwners}
	RestoreOrg  = &Action{Name: "restore", Who: orgOwners, When: when(orgNotDeleted), Restores: true}

	AddMember    = &Action{Name: "addMember", Effect: Membership, Who: platformAdmins}
	UpdateMember = &Action{Who: superiors}
	RemoveMember = &Action{Effect: Membership, Who: removers}
	// leave is RemoveMember on oneself.
	leave = &Action{Name: "leave", Effect: Membership, Who: leavers, When: when(lastOwner)}

	ReadAsHumanAdmin  = &Action{Effect: Reads, Who: humanAdmins}
	CreateInvite      = &Action{Name: "createInvite", Who: humanAdmins}
	ChangeInvite      = &Action{Who: superiors}
	CreateAPIKey      = &Action{Name: "createApiKey", Who: humanAdmins}
	CreateWebhook     = &Action{Name: "createWebhook", Who: humanAdmins, When: when(webhooksFull)}
	ChangeIntegration = &Action{Who: humanAdmins}
	Redeliver         = &Action{Name: "redeliver", Who: humanAdmins, When: when(webhookOff)}

	CreateProject = &Action{Name: "createProject", Who: projectCreators}
	CreateGroup   = &Action{Name: "createGroup", Who: orgMembers}

	OnOrg = Actions{
		UpdateOrg, DeleteOrg, RestoreOrg, leave, AddMember,
		CreateInvite, CreateGroup, CreateProject, CreateAPIKey, CreateWebhook,
	}
	OrgReads = Actions{
		ReadInOrg.as("projects"), ReadInOrg.as("groups"), ReadAsHumanAdmin.as("invites"),
		ReadAsHumanAdmin.as("apiKeys"), ReadAsHumanAdmin.as("webhooks"), ReadAsAdmin.as("audit"),
	}

	OnMember  = Actions{UpdateMember.as("update", otherIsLastOwner), RemoveMember.as("delete", otherIsLastOwner)}
	OnInvite  = Actions{ChangeInvite.as("resend", inviteEnded, inviteReplaced), ChangeInvite.as("delete", inviteEnded)}
	OnAPIKey  = Actions{ChangeIntegration.as("update"), ChangeIntegration.as("rotate"), ChangeIntegration.as("delete")}
	OnWebhook = append(slices.Clone(OnAPIKey), Redeliver)
)

// Actions on a group.
var (
	ReadGroup         = &Action{Effect: Reads, Who: groupReaders}
	ReadAssignable    = &Action{Effect: Reads, Who: groupReaders, When: when(groupInactive)}
	UpdateGroup       = &Action{Name: "update", Who: groupAdmins}
	AddGroupMembers   = &Action{Name: "addMember", Who: groupAdmins}
	DeleteGroup       = &Action{Name: "delete", Who: groupAdmins}
	RemoveGroupMember = &Action{Effect: Membership, Who: groupRemovers}
	// These two are RemoveGroupMember on someone else, and on oneself.
	removeFromGroup = &Action{Name: "removeMember", Who: groupAdmins, When: when(groupEmpty)}
	leaveGroup      = &Action{Name: "leave", Effect: Membership, Who: groupMembers}

	OnGroup = Actions{UpdateGroup, DeleteGroup, AddGroupMembers, removeFromGroup, leaveGroup}
)

// CheckMayGiveRole refuses a role above the person's own.
func (f *Facts) CheckMayGiveRole(role domain.OrgRole) error {
	if !f.OrgRoleAtLeast(role) {
		return domain.ErrForbidden.Saying("Nobody grants a role above their own. Ask an owner.")
	}
	return nil
}

// GrantableRoles returns the roles that the person may give by an invite or a change of role, highest first.
func (f *Facts) GrantableRoles() []domain.OrgRole {
	roles := []domain.OrgRole{}
	for _, role := range []domain.OrgRole{domain.OrgOwner, domain.OrgAdmin, domain.OrgMember, domain.OrgReadonly} {
		if CreateInvite.refusal(f) == nil && f.CheckMayGiveRole(role) == nil {
			roles = append(roles, role)
		}
	}
	return roles
}
