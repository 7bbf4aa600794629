package scenario

import (
	"fmt"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/signoff-pm/signoff/internal/test/apitest"
)

var orgRoles = []string{"owner", "admin", "member", "readonly"}

// orgCallers adds a person in each role of the organization, an owner who is read-only on the platform,
// and an API key that is an admin.
func (c *crew) orgCallers() map[string]*apitest.Person {
	c.T().Helper()
	callers := map[string]*apitest.Person{}
	for _, role := range apitest.Bulk(orgRoles, []string{"admin", "member"}) {
		callers[role] = c.org.Add(role, role)
	}
	if apitest.Bulk(true, false) {
		callers["platform-readonly"] = c.org.Add("frozen", "owner")
		c.SetPlatformRole(callers["platform-readonly"], "readonly")
		_, callers["key"] = c.apiKey(c.boss, "admin")
	}
	return callers
}

// readsExactly checks that a read is among the allowedReads at a path if and only if all its requests succeed.
func readsExactly(t *testing.T, who *apitest.Person, path string, reads map[string][]string) {
	t.Helper()
	accepted := []string{}
	for name, suffixes := range reads {
		status := who.Get(path + suffixes[0]).Status
		require.Contains(t, []int{200, 403, 404}, status, name)
		for _, suffix := range suffixes[1:] {
			who.Get(path + suffix).Is(status)
		}
		if status == 200 {
			accepted = append(accepted, name)
		}
	}
	assert.ElementsMatch(t, accepted, who.Get(path).Is(200).Strs("allowedReads"), "for %s", who)
}

func TestAnOrganizationsReadsAndGrantableRolesAreExact(t *testing.T) {
	c := startBoss(t, apitest.AnyEvents())
	callers := c.orgCallers()
	callers["platform-admin"] = c.PlatformAdmin("root")
	for name, who := range callers {
		c.Run(name, func(t *testing.T) {
			readsExactly(t, who, c.org.Path, map[string][]string{
				"projects": {"/projects"}, "groups": {"/groups"}, "invites": {"/invites"},
				"apiKeys": {"/api-keys"}, "webhooks": {"/webhooks"}, "audit": {"/audit"},
			})
			member, given := c.org.Add("for-"+name, "readonly"), List{}
			for _, role := range orgRoles {
				invited := who.Post(c.org.Path+"/invites", Map{"email": c.Email(name + "-" + role), "role": role})
				changed := who.Patch(c.org.Path+"/members/"+member.ID, Map{"role": role})
				if invited.Status == 201 {
					changed.Is(200)
					given = append(given, role)
				} else {
					assert.Subset(t, []int{403, 404}, []int{invited.Status, changed.Status}, role)
				}
			}
			who.Get(c.org.Path).Has("grantableRoles", given)
		})
	}
}

func TestAMembersAllowedActionsAreExact(t *testing.T) {
	c := startBoss(t)
	members, made := c.org.Path+"/members", 0
	at := func(p *apitest.Person) (string, string, string) {
		return members + "/" + p.ID, members, `#(user.id=="` + p.ID + `")`
	}
	attemptsOn := func(role string) map[string]attempt {
		other := "readonly"
		if role == other {
			other = "member"
		}
		return map[string]attempt{"update": {"PATCH", "", Map{"role": other}, "member.updated"}, "delete": {"DELETE", "", nil, "member.removed"}}
	}
	c.Run("the last owner", func(t *testing.T) {
		allowedExactly(t, c.boss, attemptsOn("owner"), func() (string, string, string) { return at(c.boss) })
		c.boss.Get(members+"/"+c.boss.ID).Has("allowedActions", List{})
	})

	callers := c.orgCallers()
	callers["platform-admin"] = c.PlatformAdmin("root")
	for name, who := range callers {
		for _, role := range apitest.Bulk(orgRoles, []string{"owner", "member"}) {
			c.Run(name+" on "+role, func(t *testing.T) {
				allowedExactly(t, who, attemptsOn(role), func() (string, string, string) {
					made++
					return at(c.org.Add(fmt.Sprint("person", made), role))
				})
			})
		}
	}
	for _, role := range apitest.Bulk(orgRoles, []string{"readonly"}) {
		c.Run(role+" on themselves", func(t *testing.T) {
			who, joined := c.Person("self-"+role), false
			allowedExactly(t, who, attemptsOn(role), func() (string, string, string) {
				if joined {
					removeFromOrg(c.org, c.boss, who).Is(204, "member.removed")
				}
				joined = true
				return at(c.org.Join(who, role))
			})
		})
	}
	for _, former := range c.boss.All(members + "?former=true").Each("") {
		former.Has("allowedActions", List{})
	}
}

func TestAProjectMembersAllowedActionsAreExact(t *testing.T) {
	c := startBoss(t, apitest.AnyEvents())
	caller, other, reader := c.hire("caller", ""), c.hire("other", ""), c.org.Add("reader", "readonly")
	attempts := map[string]attempt{
		"update": {"PATCH", "", Map{"role": "viewer"}, "project.member_updated"},
		"delete": {"DELETE", "", nil, "project.member_removed"},
	}
	made := 0
	for _, role := range apitest.Bulk([]string{"admin", "manager", "lead", "contributor", "readonly"}, []string{"manager"}) {
		for _, subject := range apitest.Bulk([]string{"member", "owner", "guest", "self", "archived"}, []string{"guest", "archived"}) {
			who, membership := caller, role
			switch role {
			case "admin":
				who, membership = c.boss, "manager"
			case "readonly":
				who, membership = reader, "manager"
			}
			c.Run(role+" on "+subject, func(t *testing.T) {
				allowedExactly(t, who, attempts, func() (string, string, string) {
					made++
					owner, whom, query := c.boss, other, ""
					if subject == "owner" || (subject == "self" && who == c.boss) {
						owner = other
					}
					project := c.org.ProjectOf(owner, fmt.Sprint("P", made))
					if who != owner {
						project.Join(who, membership)
					}
					switch subject {
					case "self":
						whom = who
					case "guest":
						project.Task(Map{"assignees": List{other}})
						query = "?guests=true"
					case "member", "archived":
						project.Join(other, "lead")
					}
					if subject == "archived" {
						owner.Post(project.Path+"/archive", nil).Is(200)
					}
					members := project.Path + "/members"
					return members + "/" + whom.ID, members + query, `#(user.id=="` + whom.ID + `")`
				})
			})
		}
	}
}

var inviteAttempts = map[string]attempt{
	"resend": {"POST", "/resend", nil, "invite.resent"},
	"delete": {"DELETE", "", nil, "invite.revoked"},
}

func (c *crew) invite(name, role string) apitest.Thing {
	c.T().Helper()
	return c.boss.Create(c.org.Path+"/invites", Map{"email": c.Email(name), "role": role}, "invite.created")
}

// inOrgList returns what allowedExactly needs of something in one of the organization's lists.
func (c *crew) inOrgList(list string, thing apitest.Thing) (string, string, string) {
	return thing.Path, c.org.Path + list, `#(id=="` + thing.ID + `")`
}

// integrationReaders returns those of orgCallers who can list invites, API keys and webhooks.
func (c *crew) integrationReaders() (readers []*apitest.Person) {
	for _, who := range c.orgCallers() {
		if slices.Contains(who.Get(c.org.Path).Strs("allowedReads"), "invites") {
			readers = append(readers, who)
		}
	}
	require.NotEmpty(c.T(), readers)
	return readers
}

func TestAnInvitesAllowedActionsAreExact(t *testing.T) {
	c := startBoss(t)
	made := 0
	for _, who := range c.integrationReaders() {
		for _, role := range []string{"owner", "admin"} {
			allowedExactly(t, who, inviteAttempts, func() (string, string, string) {
				made++
				return c.inOrgList("/invites", c.invite(fmt.Sprint("new", made), role))
			})
		}
	}

	accepted := c.invite("dana", "member")
	link := "/v1/invites/" + c.WaitMail(c.Email("dana"), "/invites/").InviteToken()
	c.Anyone().Post(link+"/accept", Map{"username": c.Name("dana"), "password": apitest.Password}).
		Is(200, "invite.accepted").Has("allowedActions", List{"delete"})
	allowedExactly(t, c.boss, inviteAttempts, func() (string, string, string) { return c.inOrgList("/invites", accepted) })

	revoked := c.invite("eve", "member")
	c.boss.Delete(revoked.Path).Is(204, "invite.revoked")
	c.boss.Get(revoked.Path).Has("allowedActions", List{})
	c.boss.Post(revoked.Path+"/resend", nil).Refused(409, "invalid_transition")
}

func TestAnExpiredInviteOffersResendingUntilItIsReplaced(t *testing.T) {
	c := startBoss(t, apitest.Needs("the clock"))
	for _, replaced := range []bool{false, true} {
		made := 0
		allowedExactly(t, c.boss, inviteAttempts, func() (string, string, string) {
			made++
			name := fmt.Sprintf("%t%d", replaced, made)
			expired := c.invite(name, "member")
			c.Advance(8 * apitest.Day)
			if replaced {
				c.invite(name, "member")
			}
			assert.Equal(t, !replaced, slices.Contains(c.boss.Get(expired.Path).Has("status", "expired").Strs("allowedActions"), "resend"))
			return c.inOrgList("/invites", expired)
		})
	}
}

func TestAnAPIKeysAllowedActionsAreExact(t *testing.T) {
	c := startBoss(t)
	attempts := map[string]attempt{
		"update": {"PATCH", "", Map{"name": "New"}, "api_key.updated"},
		"rotate": {"POST", "/rotate", nil, "api_key.rotated"},
		"delete": {"DELETE", "", nil, "api_key.deleted"},
	}
	for _, who := range c.integrationReaders() {
		allowedExactly(t, who, attempts, func() (string, string, string) {
			return c.inOrgList("/api-keys", c.boss.Create(c.org.Path+"/api-keys", Map{"name": "Bot"}, "api_key.created"))
		})
	}
}

func TestAWebhooksAllowedActionsAreExact(t *testing.T) {
	c := startBoss(t)
	attempts := map[string]attempt{
		"update": {"PATCH", "", Map{"events": List{"org.deleted"}}, "webhook.updated"},
		"rotate": {"POST", "/rotate", nil, "webhook.rotated"},
		"delete": {"DELETE", "", nil, "webhook.deleted"},
	}
	for _, who := range c.integrationReaders() {
		for _, on := range []bool{true, false} {
			allowedExactly(t, who, attempts, func() (string, string, string) {
				for _, earlier := range c.boss.All(c.org.Path + "/webhooks").Strs("#.id") { // an organization has only so many
					c.boss.Delete(c.org.Path+"/webhooks/"+earlier).Is(204, "webhook.deleted")
				}
				hook := c.hookUp("group.created")
				c.boss.Create(c.org.Path+"/groups", Map{"name": "Crew"}, "group.created")
				c.Settle()
				attempts["redeliver"] = attempt{"POST", "/deliveries/" + hook.log().Str("0.id") + "/redeliver", nil, "webhook.redelivery_requested"}
				if !on {
					c.boss.Patch(hook.Path, Map{"active": false}).Is(200, "webhook.updated")
				}
				return c.inOrgList("/webhooks", hook.Thing)
			})
		}
	}
}
