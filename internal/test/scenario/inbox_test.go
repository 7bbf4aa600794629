package scenario

import (
	"net/url"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/signoff-pm/signoff/internal/test/apitest"
)

const mailSettingsPath = "/v1/me/notification-settings"

func TestInboxListsAndMarks(t *testing.T) {
	c := startCrew(t)
	comment := c.lead.Comment(c.task, "Over to you, @"+c.ann.Username)
	c.Settle()

	inbox := c.ann.AllBy(1, inboxPath).Has("#.kind", List{"mention", "assignment", "membership"})
	newest := inbox.At("0").Has("type", "comment.created").Has("org", c.org.Slug).Has("project", "WEB").Has("taskNumber", 1).
		Has("actor.username", c.lead).Has("subject.id", comment.ID).Has("excerpt", comment.Str("content")).Has("read", false)
	c.ann.Get(inboxPath+"/unread-count").Is(200).Has("count", 3)

	read := inboxPath + "/" + newest.Str("id") + "/read"
	c.boss.Post(read, nil).Refused(404, "not_found")
	for range 2 {
		c.ann.Post(read, nil).Is(200).Has("read", true)
	}
	c.ann.All(inboxPath+"?unread=true").Has("#.kind", List{"assignment", "membership"})
	c.ann.Get(inboxPath+"/unread-count").Is(200).Has("count", 2)
	c.bob.Get(inboxPath+"/unread-count").Is(200).Has("count", 3)

	c.ann.Post(inboxPath+"/read-all", nil).Is(200).Has("count", 0)
	c.ann.All(inboxPath+"?unread=true").Has("#", 0)
	c.ann.Get(inboxPath+"/unread-count").Is(200).Has("count", 0)
	c.lead.Comment(c.task, "One more thing.")
	c.Settle()
	c.ann.All(inboxPath).Has("#.read", List{false, true, true, true})
	c.ann.Get(inboxPath+"/unread-count").Is(200).Has("count", 1)
}

func TestInboxCountStopsAt100AndNoticesLast90Days(t *testing.T) {
	c := startCrew(t, apitest.Needs("the clock"))
	own, remarks := c.web.TaskOf(c.lead), apitest.Bulk(101, 5)
	for i := range remarks {
		c.ann.Comment(own, "Remark "+strconv.Itoa(i))
	}
	c.Settle()
	c.lead.Get(inboxPath+"/unread-count").Is(200).Has("count", min(remarks+1, 100))
	for _, id := range c.lead.All(inboxPath).Strs("#.id")[:3] {
		c.lead.Post(inboxPath+"/"+id+"/read", nil).Is(200)
	}
	c.lead.Get(inboxPath+"/unread-count").Is(200).Has("count", remarks+1-3)

	c.Advance(90*apitest.Day - time.Hour)
	c.lead.All(inboxPath).Has("#", remarks+1)
	c.Advance(2 * time.Hour)
	c.lead.All(inboxPath).Has("#", 0)
	c.lead.Get(inboxPath+"/unread-count").Is(200).Has("count", 0)
}

func TestInboxShowsOnlyWhatCanStillBeSeen(t *testing.T) {
	c := startCrew(t)
	types := func(person *apitest.Person, want ...any) {
		t.Helper()
		c.Settle()
		person.All(inboxPath).HasAll("#.type", want...)
		person.Get(inboxPath+"/unread-count").Is(200).Has("count", len(want))
	}
	report, draft, rude := c.ann.Report(c.task), c.bob.Report(c.task), c.bob.Comment(c.task, "Something rude")
	c.lead.Comment(report, "Not for bob")
	types(c.ann, "project.member_added", "task.created", "comment.created", "comment.created")
	types(c.lead, "project.member_added", "report.created", "report.created", "comment.created")
	hidden := c.ann.All(inboxPath).Str("0.id")

	c.boss.Delete(rude.Path).Is(204, "comment.deleted")
	c.bob.Delete(draft.Path).Is(204, "report.deleted")
	c.lead.Delete(c.task.Path+"/assignees/"+c.ann.ID).Is(204, "task.unassigned", "report.withdrawn")
	types(c.ann, "project.member_added", "task.created", "task.unassigned")
	types(c.lead, "project.member_added", "report.created")
	c.ann.Post(inboxPath+"/"+hidden+"/read", nil).Refused(404, "not_found")

	c.boss.Delete(c.web.Path+"?force=true").Is(204, "project.deleted")
	types(c.lead, "project.deleted")
	c.boss.Post(c.web.Path+"/restore", nil).Is(200, "project.restored")
	types(c.lead, "project.member_added", "report.created")
}

func TestMailSettingsTurnOffOneKindOfMail(t *testing.T) {
	c := startCrew(t)
	want := Map{"mention": true, "review": true, "comment": true, "assignment": true, "task": true, "reminder": true, "membership": true}
	want["digest"], want["version"] = "off", 1
	c.ann.Get(mailSettingsPath).Is(200).Has("", want)
	c.ann.Patch(mailSettingsPath, Map{"news": true}).Invalid("body.news")
	c.ann.Patch(mailSettingsPath, Map{"comment": nil}).Invalid("body.comment")
	c.ann.Patch(mailSettingsPath, Map{"comment": true}).Is(200)

	want["comment"], want["version"] = false, 2
	c.ann.Patch(mailSettingsPath, Map{"comment": false}).Is(200, "user.settings_updated").Has("", want)
	c.lead.Comment(c.task, "Quietly.")
	c.ann.NewNotices().Has("#.kind", List{"comment"})
	assert.Empty(t, c.ann.NewMail())
	c.lead.Comment(c.task, "Loudly, @"+c.ann.Username)
	assert.Len(t, c.ann.NewMail(), 1)

	c.SetPlatformRole(c.ann, "readonly") // the inbox stays their own
	c.ann.Patch(mailSettingsPath, Map{"comment": true}).Is(200, "user.settings_updated").Has("comment", true)
	c.ann.Post(inboxPath+"/read-all", nil).Is(200)
}

func TestMailUnsubscribesInOneClick(t *testing.T) {
	c := startCrew(t)
	c.lead.Comment(c.task, "First.")
	letters := c.ann.NewMail()
	require.Len(t, letters, 1)
	link, err := url.Parse(strings.Trim(letters[0].Headers["List-Unsubscribe"], "<>"))
	require.NoError(t, err)
	token := strings.TrimPrefix(link.Path, "/v1/unsubscribe/")
	bothPartsSay(t, letters[0], apitest.AppURL+"/unsubscribe/"+token+"#account-"+c.ann.Username)

	c.Anyone().Post(link.Path+"0", nil).Refused(404, "not_found")
	c.Anyone().Post("/v1/unsubscribe/nonsense", nil).Refused(404, "not_found")

	program := c.Anyone().With("Content-Type", "application/x-www-form-urlencoded")
	program.Post(link.Path, letters[0].Headers["List-Unsubscribe-Post"]).Is(204, "user.settings_updated")
	program.Post(link.Path, "List-Unsubscribe=One-Click").Is(204)
	c.ann.Get(mailSettingsPath).Is(200).Has("comment", false).Has("mention", true)
	assert.NotContains(t, c.JSON(c.Events()).Raw(), token)

	c.lead.Comment(c.task, "Second.")
	assert.Empty(t, c.ann.NewMail())
	assert.Len(t, c.bob.NewMail(), 2)
}

func TestMailKeepsPeoplesTextAsText(t *testing.T) {
	c := startCrew(t)
	const title = `<img src="https://example.com/p"> Tom & Jerry's`
	c.lead.Patch("/v1/me", Map{"fullName": "Zoë\nBcc: x"}).Invalid("body.fullName")
	c.lead.Patch("/v1/me", Map{"fullName": "Zoë 李"}).Is(200, "user.updated")
	c.web.TaskOf(c.lead, Map{"title": title, "assignees": List{c.ann}})

	letter := c.ann.WaitMail("WEB-2")
	assert.Equal(t, "Zoë 李 assigned you to WEB-2: "+title, letter.Subject)
	assert.Contains(t, letter.From, "Zoë 李 via Signoff")
	bothPartsSay(t, letter, title, "Zoë 李 (@"+c.lead.Username+")")
	assert.NotContains(t, letter.HTML, "<img")
}

func TestMailOfAnInviteGoesOnlyToTheAddress(t *testing.T) {
	c := startBoss(t)
	dana := c.Person("dana")
	c.boss.Post(c.org.Path+"/invites", Map{"email": dana.Email, "role": "admin"}).Is(201, "invite.created")

	letter := dana.WaitMail("invited you")
	bothPartsSay(t, letter, "Org acme", "as an admin", apitest.AppURL+"/invites/"+letter.InviteToken())
	assert.NotContains(t, letter.Headers, "List-Unsubscribe")
	dana.NewNotices().Has("#", 0)
	c.told()
}

func TestMailSettingsHaveAVersionOfTheirOwn(t *testing.T) {
	boss := startBoss(t).boss
	boss.Patch("/v1/me", Map{"fullName": "Marta"}).Is(200, "user.updated").Has("version", 2)
	read := boss.Get(mailSettingsPath).Is(200).ETag()
	assert.Equal(t, `"1"`, read)

	careful := boss.With("If-Match", read)
	careful.Patch(mailSettingsPath, Map{"task": false}).Is(200, "user.settings_updated").Has("version", 2)
	careful.Patch(mailSettingsPath, Map{"review": false}).Refused(412, "version_mismatch")
	boss.Get("/v1/me").Is(200).Has("version", 2)
}
