package scenario

import (
	"mime"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/signoff-pm/signoff/internal/test/apitest"
)

func TestATaskCarriesFiles(t *testing.T) {
	c := startCrew(t)
	viewer, outsider := c.hire("viewer", "viewer"), c.hire("outsider", "")
	c.lead.Post(c.web.TaskOf(c.lead).Path+"/assignees", Map{"users": List{outsider}}).Is(200, "task.assigned")
	c.CatchUp()
	cursor, version := c.bob.Get(c.web.Path+"/changes").Is(200).Str("cursor"), c.bob.Get(c.task.Path).Is(200).ETag()

	brief := viewer.Attach(c.task, "brief.txt", "The brief")
	brief.Has("name", "brief.txt").Has("size", 9).Has("sha256", apitest.SHA256("The brief")).Has("uploader.username", viewer)
	c.ann.Attach(c.task, "brief.txt", "Another of that name")
	c.told()

	listed := c.bob.AllBy(1, c.task.Path+"/attachments").Has("#.uploader.username", List{viewer, c.ann})
	assert.NotContains(t, listed.Raw(), "downloadUrl")
	assert.Equal(t, "The brief", c.bob.Download(brief.Path).Body)
	assert.Equal(t, version, c.bob.Get(c.task.Path).Is(200).Has("attachmentCount", 2).ETag())
	c.bob.Get(c.web.Path+"/changes?since="+cursor).Is(200).Has(`cards.#(number==1).attachmentCount`, 2)
	c.bob.All(c.task.Path+"/activity").Has(`#(type=="attachment.created")#.data.attachment.size`, List{20, 9})
	outsider.Get(brief.Path).Refused(403, "forbidden")

	viewer.Delete(brief.Path).Is(204, "attachment.deleted")
	viewer.Get(brief.Path).Refused(404, "not_found")
	c.bob.Get(c.task.Path).Is(200).Has("attachmentCount", 1)
}

func TestAnAttachmentIsFoundOnlyUnderWhatHoldsIt(t *testing.T) {
	c := startCrew(t)
	mine := c.web.Task(Map{"assignees": List{c.ann}})
	onTask, report := c.boss.Attach(c.task, "brief.txt", "Brief"), c.reportWith(c.bob, "proof.txt")
	onReport := report.Str("attachments.0.id")
	for _, path := range []string{
		mine.Path + "/attachments/" + onTask.ID,
		c.task.Path + "/attachments/" + onReport,
		report.Path + "/attachments/" + onTask.ID,
		c.ann.Report(c.task).Path + "/attachments/" + onReport,
		c.task.Path + "/attachments/" + c.uploads(c.boss, "unused.txt")[0],
	} {
		c.boss.Get(path).Refused(404, "not_found")
	}
	c.boss.Delete(mine.Path+"/attachments/"+onTask.ID).Refused(404, "not_found")
}

func TestAStandingApprovalKeepsATasksAttachments(t *testing.T) {
	c := startCrew(t)
	brief, report := c.lead.Attach(c.task, "brief.txt", "Brief"), c.ann.Report(c.task)
	actOn(c.lead, report, "approve", "report.approved")
	c.boss.Delete(brief.Path).Refused(409, "already_approved")
	c.lead.Post(report.Path+"/revoke", because).Is(200, "report.revoked")
	c.boss.Delete(brief.Path).Is(204, "attachment.deleted")
}

func TestATaskTakesFiftyAttachments(t *testing.T) {
	c := startCrew(t)
	var last apitest.Thing
	for i := range 50 {
		last = c.ann.Attach(c.task, strconv.Itoa(i), "x")
	}
	extra := c.uploads(c.ann, "extra.txt")[0]
	c.attachUpload(c.ann, extra).Refused(409, "limit_reached").Says("50 attachments")
	assert.NotContains(t, offered(c.ann, c.task), "attach")
	c.ann.Delete(last.Path).Is(204, "attachment.deleted")
	c.attachUpload(c.ann, extra).Is(201, "attachment.created")
}

func TestADownloadHasASafeNameAndNeverRuns(t *testing.T) {
	c := startCrew(t)
	const script = `<svg xmlns="http://www.w3.org/2000/svg"><script>alert(document.cookie)</script></svg>`
	for _, file := range []struct{ name, contentType, saved string }{
		{`../a"b.html`, "text/html", "a_b.html"},
		{"отчёт.svg", "image/svg+xml", "отчёт.svg"},
		{`C:\Users\ann\report.pdf`, "application/pdf", "C__Users_ann_report.pdf"},
		{"invoice\u202efdp.exe", "application/x-msdownload", "invoice_fdp.exe"},
		{"a; filename=b.html", "text/html", "a; filename=b.html"},
		{"100% + more & 'less'.js", "text/javascript", "100% + more & 'less'.js"},
		{"..", "text/xml", "file"},
		{strings.Repeat("я", 250) + ".css", "text/css", strings.Repeat("я", 125) + ".css"},
	} {
		got := c.bob.Download(c.ann.Attach(c.task, file.name, script, Map{"contentType": file.contentType}).Path)
		kind, params, err := mime.ParseMediaType(got.Header.Get("Content-Disposition"))
		require.NoError(t, err, file.name)
		assert.Equal(t, "attachment", kind, file.name)
		assert.Equal(t, file.saved, params["filename"])
		assert.Equal(t, "application/octet-stream", got.Header.Get("Content-Type"), file.name)
		assert.Equal(t, script, got.Body)
	}
	for _, image := range []string{"image/png", "image/jpeg", "image/gif", "image/webp"} {
		got := c.bob.Download(c.ann.Attach(c.task, "photo", script, Map{"contentType": image}).Path)
		assert.Equal(t, `inline; filename="photo"`, got.Header.Get("Content-Disposition"))
		assert.Equal(t, image, got.Header.Get("Content-Type"))
	}
}
