package scenario

import (
	"testing"

	"github.com/signoff-pm/signoff/internal/test/apitest"
)

func TestThoseWhoLeftKeepTheirNames(t *testing.T) {
	c := startCrew(t, apitest.AnyEvents())
	former := c.org.Path + "/members?former=true"
	c.ann.Patch("/v1/me", Map{"fullName": "Ann Archer"}).Is(200)
	key, _ := c.apiKey(c.boss, "member")
	c.boss.Delete(key.Path).Is(204)
	for _, who := range []*apitest.Person{c.ann, c.bob} {
		c.boss.Delete(c.org.Path + "/members/" + who.ID).Is(204)
	}
	c.lead.AllBy(1, former).Has("#.user.username", List{c.ann, c.bob}).Has("#.fullName", List{"Ann Archer", nil}).Has("#.email", List{nil, nil})
	c.lead.All(former+"&q=archer").Has("#.user.username", List{c.ann})
	c.lead.All(c.org.Path+"/members").Has("#.leftAt", List{nil, nil})

	c.org.Join(c.bob, "member")
	c.ann.Post(deletePath, Map{"password": apitest.Password}).Is(204)
	c.lead.All(former).Has("#.user.username", List{c.ann}).Has("0.fullName", nil)
}

func TestANoticeCanBeMarkedUnreadAgain(t *testing.T) {
	c := startCrew(t)
	for range apitest.Bulk(101, 1) { // past the first page that a count reads
		c.lead.Comment(c.task, "Hello")
	}
	c.Settle()
	ids := c.ann.All(inboxPath).Strs("#.id")
	oldest := inboxPath + "/" + ids[len(ids)-1]
	unread := func(want ...string) {
		t.Helper()
		c.ann.All(inboxPath+"?unread=true").Has("#.id", append([]string{}, want...))
		c.ann.Get(inboxPath+"/unread-count").Is(200).Has("count", len(want))
	}

	c.ann.Post(inboxPath+"/read-all", nil).Is(200)
	c.ann.Post(oldest+"/unread", nil).Is(200).Has("read", false)
	unread(ids[len(ids)-1])
	c.ann.Post(oldest+"/read", nil).Is(200).Has("read", true)
	unread()
	c.ann.Post(oldest+"/unread", nil).Is(200)
	unread(ids[len(ids)-1])
	c.ann.Post(inboxPath+"/read-all", nil).Is(200)
	unread()
}
