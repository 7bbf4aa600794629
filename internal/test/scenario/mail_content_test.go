package scenario

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/local"
	"github.com/signoff-pm/signoff/internal/test/apitest"
)

// onlyMail returns the one mail that someone got since the last check.
func onlyMail(t *testing.T, person *apitest.Person) apitest.Mail {
	t.Helper()
	mails := person.NewMail()
	require.Len(t, mails, 1)
	return mails[0]
}

func TestMailAboutATaskFormsAThread(t *testing.T) {
	c := startCrew(t, apitest.AnyEvents())
	threadOfNext := func() string {
		t.Helper()
		headers := onlyMail(t, c.ann).Headers
		assert.Equal(t, headers["References"], headers["In-Reply-To"])
		return headers["References"]
	}
	c.lead.Comment(c.task, "First.")
	thread := threadOfNext()
	assert.Regexp(t, `^<\w+@[a-z.]+>$`, thread)
	assert.Equal(t, thread, onlyMail(t, c.bob).Headers["References"])

	c.lead.Patch(c.task.Path, Map{"title": "Renamed 李"}).Is(200)
	assert.Equal(t, thread, threadOfNext(), "an edit")
	c.bulk(c.lead, Map{"numbers": List{1}, "set": Map{"priority": "high"}}).Is(200)
	assert.Equal(t, thread, threadOfNext(), "a bulk edit of the task alone")

	c.web.Task(Map{"title": "Renamed 李", "assignees": List{c.ann}})
	assert.NotContains(t, []string{"", thread}, threadOfNext(), "another task of the same title")
	c.bulk(c.boss, Map{"numbers": List{1, 2}, "set": Map{"priority": "low"}}).Is(200)
	assert.Empty(t, threadOfNext(), "a bulk edit of two tasks")

	other := c.org.Project("APP")
	other.Join(c.ann, "contributor")
	assert.Empty(t, threadOfNext(), "a membership")
	other.Task(Map{"assignees": List{c.ann}})
	assert.NotContains(t, []string{"", thread}, threadOfNext(), "the same number in another project")

	c.boss.Delete(c.task.Path).Is(204)
	assert.Equal(t, thread, threadOfNext(), "the deletion")
}

func TestMailAboutATaskCanHaveOneSubject(t *testing.T) {
	c := startCrew(t, apitest.AnyEvents(), apitest.Server(func(o *local.Options) { o.MailSubjects = domain.TaskSubjects }))
	expect := func(subject, preheader string) {
		t.Helper()
		letter := onlyMail(t, c.ann)
		assert.Equal(t, subject, c.Plain(letter.Subject))
		if preheader == "" {
			assert.NotContains(t, letter.HTML, "display:none")
		} else {
			assert.Regexp(t, `<div style="display:none[^>]*>`+preheader+`</div>`, c.Plain(letter.HTML))
		}
	}
	c.lead.Comment(c.task, "**Urgent**, <b>")
	expect("[WEB-1] Post", "lead commented on WEB-1: Urgent, &lt;b&gt;")
	c.ann.NewNotices().Has("0.title", c.lead.Username+" commented on WEB-1: Post")

	c.web.Task(Map{"title": "Page"})
	c.bulk(c.boss, Map{"numbers": List{2}, "set": Map{"points": 5}, "assign": List{c.ann}}).Is(200)
	expect("[WEB-2] Page", "boss [a-z ]+ WEB-2.")
	c.bulk(c.boss, Map{"numbers": List{1, 2}, "set": Map{"priority": "low"}}).Is(200)
	expect("boss changed 2 tasks in Website", "")

	c.org.Project("APP", Map{"name": "App"}).Join(c.ann, "viewer")
	expect("boss added you to the project App", "")
}

func TestMailLinksToTheVeryCommentOrReport(t *testing.T) {
	c := startCrew(t)
	task := apitest.AppURL + "/orgs/" + c.org.Slug + "/projects/WEB/tasks/1"
	expect := func(reader *apitest.Person, fragment string) {
		t.Helper()
		letter := onlyMail(t, reader)
		assert.Contains(t, letter.Text, "\n"+task+fragment+"\n")
		assert.Contains(t, letter.HTML, `href="`+task+fragment+`"`)
		reader.NewNotices().Has("#.url", List{task})
		c.CatchUp()
	}
	expect(c.ann, "#comment-"+c.lead.Comment(c.task, "Soon?").ID)
	report := c.ann.Report(c.task)
	expect(c.lead, "#report-"+report.ID)
	expect(c.ann, "#report-"+report.ID+"-comment-"+c.lead.Comment(report, "Really?").ID)
	c.lead.Post(report.Path+"/approve", nil).Is(200, "report.approved")
	expect(c.ann, "#report-"+report.ID)
	c.lead.Patch(c.task.Path, Map{"priority": "high"}).Is(200, "task.updated")
	expect(c.ann, "")
}

func TestMailRendersMarkdown(t *testing.T) {
	const typed = "**Urgent** <img src=x> ![chart](https://pixel.test/c.png) [the brief](https://good.test@evil.test/b)"
	c := startCrew(t)
	expectRendered := func(letter apitest.Mail) {
		t.Helper()
		assert.Contains(t, letter.HTML, "<strong>Urgent</strong> &lt;img src=x&gt;")
		assert.NotContains(t, letter.HTML, "<img")
		assert.Regexp(t, `href="https://pixel.test/c.png"[^>]*>chart</a> <[^>]*>\(pixel.test\)`, letter.HTML)
		assert.Regexp(t, `href="https://evil.test/b"[^>]*>the brief</a> <[^>]*>\(evil.test\)`, letter.HTML)
		assert.Contains(t, letter.Text, "> "+typed+"\n")
		c.CatchUp()
	}
	c.lead.Comment(c.task, typed)
	expectRendered(onlyMail(t, c.ann))
	report := c.ann.Report(c.task, Map{"title": "**Title**", "content": typed})
	letter := onlyMail(t, c.lead)
	expectRendered(letter)
	bothPartsSay(t, letter, "**Title**")

	c.lead.Post(report.Path+"/reject", Map{"reason": "2*3*4 is not <b>25</b>"}).Is(200, "report.rejected")
	letter = onlyMail(t, c.ann)
	assert.Contains(t, letter.HTML, "2*3*4 is not &lt;b&gt;25&lt;/b&gt;", "a reason is plain text")
}

func TestMailLinksOnlyToWhatItsReaderCanOpen(t *testing.T) {
	c := startCrew(t)
	gus := c.hire("gus", "")
	second := c.web.Task()
	numbers, org := List{c.task.Number, second.Number}, apitest.AppURL+"/orgs/"+c.org.Slug
	c.CatchUp()

	c.boss.Post(c.web.Path+"/bulk-edit", Map{"numbers": numbers, "assign": List{gus}}).Is(200, "task.assigned", bulkStarted, "task.assigned")
	bothPartsSay(t, gus.WaitMail("changed 2 tasks"), org+"/projects/WEB/tasks/1", org+"/projects/WEB/tasks/2")
	for _, lost := range []struct {
		task apitest.Thing
		link string
	}{{c.task, "Open the project:\n" + org + "/projects/WEB\n"}, {second, "Open the organization:\n" + org + "\n"}} {
		c.boss.Delete(lost.task.Path+"/assignees/"+gus.ID).Is(204, "task.unassigned")
		assert.Contains(t, gus.WaitMail("unassigned you").Text, lost.link)
	}
}

func TestABulkEditsMailDoesNotLinkToATaskThatWasDeletedSince(t *testing.T) {
	gate := &busGate{}
	c := startCrew(t, apitest.AnyEvents(), apitest.WrapBus(gate.wrap))
	doomed := c.web.Task(Map{"assignees": List{c.ann}})
	c.CatchUp()
	gate.hold()
	c.boss.Post(c.web.Path+"/bulk-edit", Map{"numbers": List{c.task.Number, doomed.Number}, "unassign": List{c.ann}}).Is(200)
	c.boss.Delete(doomed.Path).Is(204)
	c.Settle()
	gate.deliver(t, gate.open()...)

	letter := c.ann.WaitMail("changed 2 tasks")
	bothPartsSay(t, letter, "/projects/WEB/tasks/1", "WEB-2")
	assert.NotContains(t, letter.Text+letter.HTML, "/projects/WEB/tasks/2")
}
