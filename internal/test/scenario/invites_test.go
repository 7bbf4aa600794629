package scenario

import (
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/signoff-pm/signoff/internal/test/apitest"
)

// inviteLink sends an invite, and returns the API path of its link and the token in it.
func inviteLink(org *apitest.Org, from *apitest.Person, email, role string) (link, token string) {
	from.Post(org.Path+"/invites", Map{"email": email, "role": role}).Is(201, "invite.created")
	token = org.App.WaitMail(email, "/invites/").InviteToken()
	return "/v1/invites/" + token, token
}

// linkIsGone checks that a link can be neither read nor used.
func linkIsGone(app *apitest.App, link string) {
	app.T().Helper()
	app.Anyone().Get(link).Refused(410, "invite_gone")
	app.Anyone().Post(link+"/accept", Map{"username": app.Name("latecomer"), "password": apitest.Password}).Refused(410, "invite_gone")
}

func latestInvite(org *apitest.Org) (invite apitest.JSON, path string) {
	invite = org.Owner.Get(org.Path + "/invites").Is(200).At("items.0")
	return invite, org.Path + "/invites/" + invite.Str("id")
}

func TestAnAddressHasOnePendingInvite(t *testing.T) {
	t.Parallel()
	app := apitest.Start(t)
	org := app.Org("acme")
	ann, invites, email := org.Owner, org.Path+"/invites", app.Email("dana")

	made := ann.Post(invites, Map{"email": app.Name("Dana") + "@Example.com"}).Is(201, "invite.created").
		Has("email", email).Has("role", "member").Has("status", "pending")
	ann.Post(invites, Map{"email": " " + email + " ", "role": "admin"}).Refused(409, "invite_pending")
	ann.Post(invites, Map{"email": strings.ToUpper(ann.Email)}).Refused(409, "already_member")
	ann.Post(invites, Map{"email": "dana"}).Invalid("body.email")
	ann.Post(invites, Map{"email": app.Email("eve"), "role": "manager"}).Invalid("body.role")
	ann.All(invites).Has("#.id", List{made.Str("id")})
	assert.Len(t, app.NewMail(email), 1)
	ann.Post(ann.Org("other").Path+"/invites", Map{"email": email}).Is(201, "invite.created")

	answers := app.AtOnce(4, func(int) *apitest.Response { return ann.Post(invites, Map{"email": app.Email("eve")}) })
	assert.Equal(t, map[string]int{"201": 1, "409 invite_pending": 3}, apitest.Outcomes(answers))
	app.Wrote("invite.created")
}

func TestAUsedOrRevokedLinkIsGoneAndANewInviteWorks(t *testing.T) {
	t.Parallel()
	app := apitest.Start(t)
	org, bob := app.Org("acme"), app.Person("bob")
	accept := func(link string) { app.Anyone().Post(link+"/accept", nil).Is(200, "invite.accepted") }
	app.Anyone().Get("/v1/invites/unknown").Refused(404, "not_found")
	app.Anyone().Post("/v1/invites/unknown/accept", nil).Refused(404, "not_found")

	revoked, _ := inviteLink(org, org.Owner, bob.Email, "member")
	_, path := latestInvite(org)
	org.Owner.Delete(path).Is(204, "invite.revoked")
	linkIsGone(app, revoked)
	org.Owner.Post(path+"/resend", nil).Refused(409, "invalid_transition")

	used, _ := inviteLink(org, org.Owner, bob.Email, "member")
	linkIsGone(app, revoked)
	accept(used)
	linkIsGone(app, used)
	_, path = latestInvite(org)
	org.Owner.Post(path+"/resend", nil).Refused(409, "invalid_transition")
	org.Owner.Delete(path).Refused(409, "invalid_transition")

	removeFromOrg(org, org.Owner, bob).Is(204, "member.removed")
	linkIsGone(app, used)
	bob.Get(org.Path).Refused(404, "not_found")
	fresh, _ := inviteLink(org, org.Owner, bob.Email, "readonly")
	accept(fresh)
	bob.Get(org.Path).Is(200).Has("role", "readonly")
	org.Owner.All(org.Path+"/invites").Has("#.status", List{"accepted", "accepted", "revoked"})
}

func TestAnInviteExpiresAfterSevenDays(t *testing.T) {
	t.Parallel()
	app := apitest.Start(t, apitest.Needs("the clock"))
	org, email := app.Org("acme"), app.Email("bob")
	link, _ := inviteLink(org, org.Owner, email, "member")
	_, path := latestInvite(org)

	app.Advance(7*apitest.Day - time.Hour)
	app.Anyone().Get(link).Is(200)
	app.Advance(time.Hour)
	linkIsGone(app, link)
	org.Owner.All(org.Path+"/invites").Has("#.status", List{"expired"})

	org.Owner.Post(path+"/resend", nil).Is(200, "invite.resent").Has("status", "pending")
	app.Anyone().Get("/v1/invites/" + app.WaitMail(email, "/invites/").InviteToken()).Is(200)
	linkIsGone(app, link)

	// Once another invite stands for the address, the expired one cannot become a second.
	app.Advance(7 * apitest.Day)
	inviteLink(org, org.Owner, email, "admin")
	org.Owner.Post(path+"/resend", nil).Refused(409, "invite_pending")
}

func TestResendingEndsEarlierLinksAndChangesTheSender(t *testing.T) {
	t.Parallel()
	app := apitest.Start(t)
	org, email := app.Org("acme"), app.Email("bob")
	admin := org.Add("admin", "admin")
	first, _ := inviteLink(org, admin, email, "member")
	_, path := latestInvite(org)

	org.Owner.Post(path+"/resend", nil).Is(200, "invite.resent").Has("inviter.username", org.Owner)
	linkIsGone(app, first)
	second := "/v1/invites/" + app.WaitMail(email, "/invites/").InviteToken()
	removeFromOrg(org, org.Owner, admin).Is(204, "member.removed")
	app.Anyone().Get(second).Is(200).Has("inviter.username", org.Owner)

	org.Join(admin, "admin")
	inviteLink(org, org.Owner, app.Email("heir"), "owner")
	_, path = latestInvite(org)
	admin.Post(path+"/resend", nil).Refused(403, "forbidden")
	admin.Delete(path).Refused(403, "forbidden")
}

func TestAnInviteIsRevokedForGoodWithItsSendersRight(t *testing.T) {
	t.Parallel()
	app := apitest.Start(t)
	org := app.Org("acme")
	ann, bob := org.Owner, org.Add("bob", "owner")
	change := func(roles ...string) {
		for _, role := range roles {
			setOrgRole(org, ann, bob, role).Is(200, "member.updated")
		}
	}

	forOwner, _ := inviteLink(org, bob, app.Email("one"), "owner")
	forAdmin, _ := inviteLink(org, bob, app.Email("two"), "admin")
	change("admin", "owner")
	linkIsGone(app, forOwner)
	app.Anyone().Get(forAdmin).Is(200)
	change("member", "admin")
	linkIsGone(app, forAdmin)

	link, _ := inviteLink(org, bob, app.Email("two"), "member")
	removeFromOrg(org, bob, bob).Is(204, "member.removed")
	org.Join(bob, "admin")
	linkIsGone(app, link)

	link, _ = inviteLink(org, bob, app.Email("two"), "member")
	app.SetPlatformRole(bob, "readonly")
	app.SetPlatformRole(bob, "user")
	linkIsGone(app, link)
	_, path := latestInvite(org)
	ann.Post(path+"/resend", nil).Refused(409, "invalid_transition")
	ann.All(org.Path+"/invites").Has("#.status", List{"revoked", "revoked", "revoked", "revoked"})
}

func TestAnInviteMailKeepsNamesAsText(t *testing.T) {
	t.Parallel()
	app := apitest.Start(t)
	org := app.Org("acme")
	org.Owner.Patch("/v1/me", Map{"fullName": "Zoë\r\nBcc: eve@example.com"}).Invalid("body.fullName")
	org.Owner.Patch("/v1/me", Map{"fullName": "Zoë 李"}).Is(200, "user.updated")
	org.Owner.Patch(org.Path, Map{"name": "<b>Tom</b> & Jerry"}).Is(200, "org.updated")
	org.Owner.Post(org.Path+"/invites", Map{"email": app.Email("bob")}).Is(201, "invite.created")

	sent := app.WaitMail(app.Email("bob"), "/invites/")
	assert.Contains(t, sent.Subject, "Zoë 李 invited you to <b>Tom</b> & Jerry")
	assert.Contains(t, sent.From, "Zoë 李")
	assert.Contains(t, sent.Text, "<b>Tom</b> & Jerry")
	assert.Contains(t, sent.HTML, "&lt;b&gt;Tom&lt;/b&gt; &amp; Jerry")
	assert.NotContains(t, sent.HTML, "<b>Tom")
}
