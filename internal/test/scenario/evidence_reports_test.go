package scenario

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/signoff-pm/signoff/internal/test/apitest"
	"github.com/signoff-pm/signoff/internal/test/testenv"
)

func TestAReportsFilesChangeOnlyWhileItIsPending(t *testing.T) {
	c := startCrew(t)
	c.policy(Map{"approvals": 2})
	report := c.reportWith(c.ann, "a.txt", "b.txt")
	a, b := report.Str("attachments.0.id"), report.Str("attachments.1.id")
	c.lead.Post(report.Path+"/approve", nil).Is(200, "report.approval_added").Has("approvals.0.digest", report.Str("digest"))
	c.ann.Patch(report.Path, Map{"uploads": List{}, "removeAttachments": List{}}).Is(200).Has("approvals.#", 1)

	again := c.ann.Upload(c.web.Path, "a.txt", "other bytes under the same name").ID
	c.ann.Patch(report.Path, Map{"uploads": List{again}, "removeAttachments": List{a, again}}).Invalid("body.removeAttachments[1]")
	c.ann.Patch(report.Path, Map{"uploads": List{again, a}}).Invalid("body.uploads[1]").Says("already")
	edited := c.ann.Patch(report.Path, Map{"uploads": List{again}, "removeAttachments": List{a}}).Is(200, "report.updated")
	edited.Has("attachments.#.id", List{b, again}).Has("approvals", List{})
	assert.NotEqual(t, report.Str("digest"), edited.Str("digest"))
	c.lead.Get(report.Path+"/attachments/"+a).Refused(404, "not_found")

	c.lead.With("If-Match", `"`+report.At("version").Raw()+`"`).Post(report.Path+"/approve", nil).Refused(412, "version_mismatch")
	c.lead.With("If-Match", edited.ETag()).Post(report.Path+"/approve", nil).Is(200, "report.approval_added")
	actOn(c.boss, report, "approve", "report.approved").Has("approvals.#.digest", List{edited.Str("digest"), edited.Str("digest")})

	rejected := c.reportWith(c.bob, "c.txt")
	c.lead.Post(rejected.Path+"/reject", because).Is(200, "report.rejected")
	for author, decided := range map[*apitest.Person]apitest.Thing{c.ann: report, c.bob: rejected} {
		id := c.lead.Get(decided.Path).Is(200).Str("attachments.0.id")
		author.Patch(decided.Path, Map{"removeAttachments": List{id}}).Refused(409, "already_reviewed")
		author.Patch(decided.Path, Map{"uploads": c.uploads(author, "late.txt")}).Refused(409, "already_reviewed")
	}
	c.RunJobs()
	assert.Equal(t, "b.txt", c.lead.Download(report.Path+"/attachments/"+b).Body)
}

func TestAReportTakesTwentyAttachments(t *testing.T) {
	c := startCrew(t)
	var ids []string
	for i := range 21 {
		ids = append(ids, c.uploads(c.ann, strconv.Itoa(i))...)
	}
	c.ann.Post(c.task.Path+"/reports", Map{"title": "T", "content": "C", "uploads": ids}).Invalid("body.uploads").Says("20")
	report := c.ann.Report(c.task, Map{"uploads": ids[:20]})
	c.ann.Patch(report.Path, Map{"uploads": ids[20:]}).Refused(409, "limit_reached").Says("20 attachments")
	c.ann.Patch(report.Path, Map{"uploads": ids[20:], "removeAttachments": ids[:1]}).Is(200, "report.updated").Has("attachments.#.id", ids[1:])
}

func TestAReportsEvidenceIsAsPrivateAsTheReport(t *testing.T) {
	c := startCrew(t)
	viewer, guest := c.hire("viewer", "viewer"), c.hire("guest", "")
	c.lead.Post(c.task.Path+"/assignees", Map{"users": List{guest}}).Is(200, "task.assigned")
	c.CatchUp()
	others := []*apitest.Person{c.bob, viewer, guest}
	sockets := map[*apitest.Person]liveSocket{}
	for _, who := range append(others, c.lead) {
		sockets[who] = c.connect(who, Map{"org": c.org.Slug, "project": "WEB", "cards": true})
	}

	report := c.reportWith(c.ann, "salaries.xlsx")
	added := c.uploads(c.ann, "bonuses.xlsx")[0]
	c.ann.Patch(report.Path, Map{"uploads": List{added}}).Is(200, "report.updated")
	actOn(c.lead, report, "approve", "report.approved")
	c.Settle()
	c.lead.Attach(c.task, "public.txt", "The last thing that everyone hears of")
	c.Settle()

	for who, socket := range sockets {
		var seen string
		for !strings.Contains(seen, "public.txt") {
			seen += socket.next().Raw()
		}
		for _, path := range []string{
			c.task.Path, c.task.Path + "/activity", c.task.Path + "/attachments", c.task.Path + "/reports", c.task.Path + "/sign-off",
			c.web.Path + "/activity", c.web.Path + "/reports", c.web.Path + "/board", inboxPath,
			c.org.Path + "/search?q=salaries", c.org.Path + "/search?q=bonuses",
		} {
			seen += string(who.Get(path).Body)
		}
		for _, letter := range c.Mail(who.Email) {
			seen += letter.Text + letter.HTML
		}
		for _, secret := range []string{"salaries", "bonuses", added, apitest.SHA256("salaries.xlsx"), report.Str("digest")} {
			assert.Equal(t, who == c.lead, strings.Contains(seen, secret), "whether %s learns of %s", who, secret)
		}
	}
	for _, who := range others {
		who.Get(report.Path+"/attachments/"+added).Refused(403, "forbidden")
		who.Get(report.Path+"/attachments/"+report.ID).Refused(403, "forbidden")
		who.Get(c.web.Path+"/uploads/"+added).Refused(404, "not_found")
	}
	c.lead.Get(c.org.Path+"/search?q=bonuses").Is(200).Has("items.#.id", List{report.ID})
	c.lead.Get(c.task.Path).Is(200).Has("attachmentCount", 1)
}

func TestADeletedReportLeavesNoNameOfItsFiles(t *testing.T) {
	c := startCrew(t)
	name, another := c.Name("salaries.xlsx"), c.Name("bonuses.xlsx")
	made := c.ann.With("Idempotency-Key", "report").Report(c.task, Map{"title": name + " inside", "uploads": c.uploads(c.ann, name)})
	edited := c.ann.Patch(made.Path, Map{"uploads": c.uploads(c.ann, another)}).Is(200, "report.updated")
	c.Settle()
	require.Contains(t, c.lead.All(c.task.Path+"/activity").Raw(), another)

	c.ann.Delete(made.Path).Is(204, "report.deleted")
	assert.NotContains(t, c.lead.All(c.task.Path+"/activity").Raw(), ".xlsx")
	c.Settle()
	assert.Empty(t, c.ItemsHolding(name, another, apitest.SHA256(name), made.Str("digest"), edited.Str("digest")))
}

func TestADeletedTaskLeavesNoDigestInAnApprovalsAnswer(t *testing.T) {
	c := startCrew(t)
	c.policy(Map{"approvals": 2})
	c.name(c.task, c.lead, c.hire("viewer", "viewer"))
	report := c.reportWith(c.ann, c.Name("salaries.xlsx"))
	c.lead.With("Idempotency-Key", "approve").Post(report.Path+"/approve", nil).Is(200, "report.approval_added")
	c.ann.Delete(report.Path).Is(204, "report.withdrawn")
	c.boss.Delete(c.task.Path).Is(204, "task.deleted")
	c.Settle()
	assert.Empty(t, c.ItemsHolding(report.Str("digest")))
}

// The commands are taken from the page itself.
func TestTheDocsRecomputeADigest(t *testing.T) {
	testenv.Program(t, "jq")
	testenv.Program(t, "sha256sum")
	root, err := testenv.Root()
	require.NoError(t, err)
	page, err := os.ReadFile(filepath.Join(root, "docs", "evidence.md"))
	require.NoError(t, err)
	commands := regexp.MustCompile("(?s)## Recompute a digest.*?```sh\n(.*?)```").FindSubmatch(page)[1]

	c := startCrew(t)
	for who, fields := range map[*apitest.Person]Map{
		c.ann: {
			"title": `Отчёт "1" \n 100%`, "content": "-n Two lines\r\n\tand a trailing blank one \U0001F600\n\n",
			"uploads": c.uploads(c.ann, "z.txt", "A b.txt", `back\slash "q".txt`, "отчёт.svg", "z.txt"),
		},
		c.bob: {},
	} {
		report := c.lead.Get(who.Report(c.task, fields).Path).Is(200)
		shell := exec.CommandContext(t.Context(), "sh", "-e", "-c", string(commands))
		shell.Dir = t.TempDir()
		require.NoError(t, os.WriteFile(filepath.Join(shell.Dir, "report.json"), report.Body, 0o600))
		output, err := shell.CombinedOutput()
		require.NoError(t, err, string(output))
		assert.Equal(t, report.Str("digest")+"  -\n", string(output))
	}
}
