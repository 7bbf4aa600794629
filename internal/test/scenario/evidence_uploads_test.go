package scenario

import (
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/local"
	"github.com/signoff-pm/signoff/internal/test/apitest"
)

func TestAnUploadTakesOnlyItsOwnBytesOnce(t *testing.T) {
	c := startCrew(t)
	upload := c.ann.Announce(c.web.Path, "notes.txt", "right")

	for content, want := range map[string]string{"wrong": "BadDigest", "right and more": "SignatureDoesNotMatch", "ri": "SignatureDoesNotMatch"} {
		assert.Equal(t, want, errorCode(c.PutFile(upload.JSON, content)), content)
		c.attachUpload(c.ann, upload.ID).Refused(409, "upload_incomplete").Says(upload.ID)
		c.ann.Post(c.task.Path+"/reports", Map{"title": "T", "content": "C", "uploads": List{upload.ID}}).Refused(409, "upload_incomplete")
	}
	assert.Empty(t, c.Objects())
	c.ann.Get(c.task.Path).Is(200).Has("attachmentCount", 0).Has("status", "pending")

	assert.Equal(t, 200, c.PutFile(upload.JSON, "right").Status)
	assert.Equal(t, 412, c.PutFile(upload.JSON, "right").Status)
	attached := c.attachUpload(c.ann, upload.ID).Is(201, "attachment.created")
	assert.Equal(t, 412, c.PutFile(upload.JSON, "right").Status)
	assert.Equal(t, "right", c.bob.Download(attached.Location()).Body)
}

func TestOnlyItsMakerUsesAnUploadOnceInItsProject(t *testing.T) {
	c := startCrew(t)
	id := c.uploads(c.ann, "notes.txt")[0]
	elsewhere := c.org.Project("APP")
	elsewhere.Join(c.ann, "contributor")
	report := func(ids ...any) Map { return Map{"title": "T", "content": "C", "uploads": ids} }

	foreign := c.attachUpload(c.bob, id).Invalid("body.uploadId")
	c.attachUpload(c.bob, domain.NewID()).Invalid("body.uploadId").Has("errors", foreign.At("errors"))
	c.bob.Post(c.task.Path+"/reports", report(c.uploads(c.bob, "own.txt")[0], id)).Invalid("body.uploads[1]")
	c.ann.Post(elsewhere.Task().Path+"/attachments", Map{"uploadId": id}).Invalid("body.uploadId")
	c.ann.Post(c.task.Path+"/reports", report(id, strings.ToUpper(id))).Invalid("body.uploads[1]").Says("twice")

	first := c.ann.With("Idempotency-Key", "once")
	c.attachUpload(first, id).Is(201, "attachment.created")
	c.attachUpload(first, id).Is(201).Has("id", id)
	c.attachUpload(c.ann, id).Invalid("body.uploadId")
	c.ann.Post(c.task.Path+"/reports", report(id)).Invalid("body.uploads[0]")
	c.ann.Delete(c.web.Path+"/uploads/"+id).Refused(404, "not_found")
	c.bob.All(c.task.Path+"/attachments").Has("#.id", List{id})
}

func TestURLsAndUploadsExpire(t *testing.T) {
	c := startCrew(t, apitest.Needs("the clock"))
	upload, late := c.ann.Announce(c.web.Path, "notes.txt", "Notes"), c.uploads(c.ann, "late.txt")[0]
	expires, err := time.Parse(time.RFC3339, upload.Str("expiresAt"))
	assert.NoError(t, err)
	assert.WithinDuration(t, c.Now().Add(15*time.Minute), expires, time.Minute)

	c.Advance(16 * time.Minute)
	expired := c.PutFile(upload.JSON, "Notes")
	assert.Equal(t, 403, expired.Status)
	assert.Contains(t, expired.Body, "Request has expired")
	assert.Equal(t, 200, c.PutFile(c.ann.Get(upload.Path).Is(200).JSON, "Notes").Status, "with a new URL")

	c.Advance(23 * time.Hour)
	c.RunJobs()
	url := c.bob.Get(c.attachUpload(c.ann, upload.ID).Is(201, "attachment.created").Location()).Is(200).Str("downloadUrl")
	c.Advance(4 * time.Minute)
	assert.Equal(t, "Notes", c.Transfer("GET", url, nil, "").Body)
	c.Advance(2 * time.Minute)
	assert.Equal(t, 403, c.Transfer("GET", url, nil, "").Status)

	c.Advance(time.Hour)
	c.attachUpload(c.ann, late).Invalid("body.uploadId").Says("24 hours")
}

func TestAnUploadsFieldsAreChecked(t *testing.T) {
	c := startBoss(t)
	announce := func(fields Map) *apitest.Response {
		return c.boss.Post(c.web.Path+"/uploads", apitest.FileFields("notes.txt", "Notes", fields))
	}
	announce(Map{"size": domain.MaxUploadBytes + 1}).Invalid("body.size").Says("100 MB")
	for field, values := range map[string]List{
		"size":        {0, -1, 1.5, "5", nil, 1e30},
		"sha256":      {"", "abc", strings.Repeat("g", 64), "n4bQgYhMfWWaL+qgxVrQFaO/TxsrC4Is0V1sFbDwCgg="},
		"name":        {"", " ", "two\nlines", "nul\x00", strings.Repeat("n", 256)},
		"contentType": {"png", "text/html\r\nSet-Cookie: a=b", "image/png, text/html"},
	} {
		for _, value := range values {
			announce(Map{field: value}).Invalid("body." + field)
		}
	}
	assert.Zero(t, c.bytesUsed())

	announce(Map{"size": domain.MaxUploadBytes}).Is(201)
	task := c.web.Task()
	c.boss.Attach(task, "a.txt", "A", Map{"sha256": strings.ToUpper(apitest.SHA256("A")), "contentType": "Text/Plain; charset=utf-8"}).
		Has("sha256", apitest.SHA256("A")).Has("contentType", "text/plain")
	c.boss.Attach(task, "core", "B", Map{"contentType": ""}).Has("contentType", "application/octet-stream")
	untyped := c.boss.Post(c.web.Path+"/uploads", Map{"name": "core", "size": 1, "sha256": apitest.SHA256("C")}).Is(201)
	assert.Equal(t, 200, c.PutFile(untyped.JSON, "C").Status)
	c.boss.Post(task.Path+"/attachments", Map{"uploadId": untyped.Str("id")}).Is(201, "attachment.created").Has("contentType", "application/octet-stream")
}

func TestAnOrganizationsFilesStayWithinItsStorage(t *testing.T) {
	c := startCrew(t, apitest.Server(func(o *local.Options) { o.StorageGB = 1 }))
	other := c.org.Project("APP")
	announce := func(project *apitest.Project, size int) *apitest.Response {
		return c.boss.Post(project.Path+"/uploads", apitest.FileFields("film.mp4", "never sent", Map{"size": size}))
	}
	attachment := c.ann.Attach(c.task, "ten.txt", "0123456789")
	var unused string
	for range 10 {
		unused = announce(other, 100<<20).Is(201).Location()
	}
	const room = 24<<20 - 10
	announce(c.web, room+1).Refused(409, "limit_reached").Says("1 GB")
	announce(c.web, room).Is(201)
	announce(c.web, 1).Refused(409, "limit_reached")
	assert.Equal(t, "0123456789", c.bob.Download(attachment.Path).Body)
	c.boss.Upload(c.boss.Org("other").Project("WEB").Path, "notes.txt", "Another organization has its own room")

	c.ann.Delete(attachment.Path).Is(204, "attachment.deleted")
	announce(c.web, 11).Refused(409, "limit_reached")
	announce(c.web, 10).Is(201)
	c.boss.Delete(unused).Is(204)
	announce(c.web, 100<<20).Is(201)
}

func TestTheDefaultStorageIsTenGigabytes(t *testing.T) {
	c := startBoss(t)
	film := apitest.FileFields("film.mp4", "never sent", Map{"size": 100 << 20})
	for range 102 {
		c.boss.Post(c.web.Path+"/uploads", film).Is(201)
	}
	c.boss.Post(c.web.Path+"/uploads", film).Refused(409, "limit_reached").Says("10 GB")
}

func TestAFileStoreThatIsDownLosesNoUpload(t *testing.T) {
	bucket := &flakyFiles{}
	c := startCrew(t, bucket.wrapped())
	id := c.uploads(c.ann, "notes.txt")[0]
	bucket.down.Store(true)
	c.attachUpload(c.ann, id).Refused(503, "busy")
	assert.Contains(t, c.Log(), errFilesDown.Error())
	bucket.down.Store(false)
	c.attachUpload(c.ann, id).Is(201, "attachment.created")
}

func TestABrowserMayUploadFromTheAppsOrigin(t *testing.T) {
	c := startBoss(t)
	upload := c.boss.Announce(c.web.Path, "notes.txt", "Notes")
	preflight := func(origin string) apitest.Transfer {
		return c.Transfer("OPTIONS", upload.Str("url"), map[string]string{
			"Origin": origin, "Access-Control-Request-Method": "PUT", "Access-Control-Request-Headers": "content-type,if-none-match,x-amz-checksum-sha256",
		}, "")
	}
	allowed := preflight(apitest.AppURL).Header
	assert.Equal(t, apitest.AppURL, allowed.Get("Access-Control-Allow-Origin"))
	for _, name := range []string{"content-type", "if-none-match", "x-amz-checksum-sha256"} {
		assert.Contains(t, strings.ToLower(allowed.Get("Access-Control-Allow-Headers")), name)
	}
	assert.Empty(t, preflight("https://elsewhere.example").Header.Get("Access-Control-Allow-Origin"))
}
