package scenario

import (
	"html"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/signoff-pm/signoff/internal/test/apitest"
)

const inboxPath = "/v1/me/notifications"

// crew is a small team for the scenarios on what follows a write. Boss owns the
// organization and the project. The task is lead's, and assigned to ann and bob.
type crew struct {
	*apitest.App
	org                     *apitest.Org
	web                     *apitest.Project
	boss, lead, ann, bob    *apitest.Person
	phase, collection, task apitest.Thing

	everyone []*apitest.Person
}

// startBoss leaves out all but the boss, the organization and the project.
func startBoss(t *testing.T, options ...apitest.Option) *crew {
	t.Helper()
	t.Parallel()
	c := &crew{App: apitest.Start(t, options...)}
	c.boss = c.Person("boss")
	c.everyone = []*apitest.Person{c.boss}
	c.org = c.boss.Org("acme")
	c.web = c.org.Project("WEB", Map{"name": "Website"})
	return c
}

func startCrew(t *testing.T, options ...apitest.Option) *crew {
	t.Helper()
	c := startBoss(t, options...)
	c.lead, c.ann, c.bob = c.hire("lead", "lead"), c.hire("ann", "contributor"), c.hire("bob", "contributor")
	c.phase = c.web.Phase(Map{"name": "Launch"})
	c.collection = c.web.Collection(c.phase, Map{"name": "Content"})
	c.task = c.web.TaskOf(c.lead, Map{
		"title": "Post", "points": 3, "collectionId": c.collection.ID, "assignees": List{c.ann, c.bob},
	})
	c.CatchUp()
	return c
}

// hire adds a member of the organization, with a role in the project unless that is empty.
func (c *crew) hire(name, role string) *apitest.Person {
	c.T().Helper()
	person := c.org.Add(name, "member")
	if c.everyone = append(c.everyone, person); role != "" {
		c.web.Join(person, role)
	}
	return person
}

// expectedNotice is what some people are told.
type expectedNotice struct {
	kind, title string
	people      []*apitest.Person
}

func noticeOf(kind, title string, people ...*apitest.Person) expectedNotice {
	return expectedNotice{kind, title, people}
}

// told checks that these people each got one notification and one mail since
// the last check, and nobody anything else. It returns one of the mails.
func (c *crew) told(all ...expectedNotice) (letter apitest.Mail) {
	t := c.T()
	t.Helper()
	wantNotices, wantMails := map[string][]string{}, map[string][]string{}
	for _, news := range all {
		for _, person := range news.people {
			wantNotices[person.Username] = append(wantNotices[person.Username], news.kind+" | "+news.title)
			wantMails[person.Username] = append(wantMails[person.Username], news.title)
		}
	}
	for _, person := range c.everyone {
		var notices, mails []string
		for _, notice := range person.NewNotices().Each("") {
			notices = append(notices, notice.Str("kind")+" | "+c.Plain(notice.Str("title")))
		}
		for _, letter = range person.NewMail() {
			mails = append(mails, c.Plain(letter.Subject))
		}
		assert.ElementsMatch(t, wantNotices[person.Username], notices, "the inbox of %s", person)
		assert.ElementsMatch(t, wantMails[person.Username], mails, "the mail of %s", person)
	}
	return letter
}

// bothPartsSay checks the text and the HTML of a mail.
func bothPartsSay(t testing.TB, letter apitest.Mail, texts ...string) {
	t.Helper()
	for _, text := range texts {
		assert.Contains(t, letter.Text, text)
		assert.Contains(t, html.UnescapeString(letter.HTML), text)
	}
}

// approved has someone hand in a report that the boss approves.
func (c *crew) approved(task apitest.Thing, people ...*apitest.Person) {
	c.T().Helper()
	for _, person := range people {
		c.boss.Post(person.Report(task).Path+"/approve", nil).Is(200, "report.approved")
	}
}
