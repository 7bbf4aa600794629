package scenario

import (
	"context"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/signoff-pm/signoff/internal/platform/files"
	"github.com/signoff-pm/signoff/internal/store"
	"github.com/signoff-pm/signoff/internal/test/apitest"
	"github.com/signoff-pm/signoff/internal/worker"
	"github.com/signoff-pm/signoff/internal/worker/schedule"
)

var erasureJob = schedule.Jobs[slices.IndexFunc(schedule.Jobs, func(job worker.Job) bool { return job.Name == "erasure" })]

// dropFiles gives files up in every way that takes no time, and returns the one that stays.
func (c *crew) dropFiles() (kept apitest.Thing) {
	c.T().Helper()
	kept = c.lead.Attach(c.task, "kept.txt", "kept")
	c.ann.Delete(c.ann.Upload(c.web.Path, "unused.txt", "unused").Path).Is(204)
	c.lead.Delete(c.lead.Attach(c.task, "wrong.txt", "wrong").Path).Is(204, "attachment.deleted")

	report := c.reportWith(c.ann, "a.txt", "b.txt")
	c.ann.Patch(report.Path, Map{"removeAttachments": List{report.Str("attachments.0.id")}}).Is(200, "report.updated")
	c.ann.Delete(report.Path).Is(204, "report.deleted")

	task := c.web.Task(Map{"assignees": List{c.bob}})
	c.bob.Attach(task, "of a deleted task.txt", "gone")
	withdrawn := c.bob.Report(task, Map{"uploads": c.uploads(c.bob, "withdrawn.txt")})
	c.boss.Comment(withdrawn, "Seen")
	c.bob.Delete(withdrawn.Path).Is(204, "report.withdrawn")
	assert.Equal(c.T(), "withdrawn.txt", c.boss.Download(withdrawn.Path+"/attachments/"+withdrawn.Str("attachments.0.id")).Body)
	c.boss.Delete(task.Path).Is(204, "task.deleted")
	c.Settle()
	return kept
}

func TestDeletedFilesLeaveNoObjectAndFreeTheirRoom(t *testing.T) {
	c := startCrew(t)
	kept := c.dropFiles()
	assert.Equal(t, len("kept"), c.bytesUsed())
	c.RunJobs()
	assert.Equal(t, []string{kept.ID}, c.Objects())
	assert.Equal(t, "kept", c.bob.Download(kept.Path).Body)
}

func TestUnusedUploadsAreErasedAfterADay(t *testing.T) {
	c := startCrew(t, apitest.Needs("the clock"))
	kept := c.lead.Attach(c.task, "kept.txt", "kept")
	c.uploads(c.ann, "sent.txt")
	c.ann.Announce(c.web.Path, "never sent.txt", "nothing")
	c.Advance(apitest.Day - time.Minute)
	c.RunJobs()
	assert.Len(t, c.Objects(), 2)

	c.Advance(2 * time.Minute)
	c.RunJobs()
	assert.Equal(t, []string{kept.ID}, c.Objects())
	assert.Equal(t, len("kept"), c.bytesUsed())
	assert.Empty(t, c.ItemsHolding("sent.txt"))
	c.Advance(3 * time.Hour)
	c.RunJobs()
	assert.Equal(t, 1, c.kindsOfItem()["file"])
}

func TestBytesThatAreSentAgainAfterTheirDeletionGoToo(t *testing.T) {
	c := startCrew(t, apitest.Needs("the clock"))
	upload := c.ann.Upload(c.web.Path, "notes.txt", "Notes")
	c.ann.Delete(c.attachUpload(c.ann, upload.ID).Is(201, "attachment.created").Location()).Is(204, "attachment.deleted")
	c.RunJobs()
	require.Equal(t, 200, c.PutFile(upload.JSON, "Notes").Status, "its URL is still good")
	c.attachUpload(c.ann, upload.ID).Invalid("body.uploadId")
	c.Advance(3 * time.Hour)
	c.RunJobs()
	assert.Empty(t, c.Objects())
	assert.Zero(t, c.kindsOfItem()["file"])
}

func TestAnUploadThatIsErasedWhileItIsBeingAttachedIsRefused(t *testing.T) {
	bucket := &flakyFiles{}
	c := startCrew(t, bucket.wrapped())
	id := c.uploads(c.ann, "notes.txt")[0]
	c.Advance(apitest.Day - time.Minute)
	bucket.onHolds.Store(new(func() {
		c.Advance(2 * time.Minute)
		c.RunJobs()
	}))
	c.attachUpload(c.ann, id).Invalid("body.uploadId")
	assert.Empty(t, c.Objects())
	assert.Zero(t, c.bytesUsed())
}

func TestErasingFilesGoesOnWhereItWasCutShort(t *testing.T) {
	bucket := &flakyFiles{}
	c := startCrew(t, bucket.wrapped())
	kept := c.dropFiles()
	c.uploads(c.ann, "unused.txt")
	erased := c.org.Project("OLD")
	for range 2 { // more than one commit erases
		for task := erased.Task(); len(c.boss.All(task.Path+"/attachments").Each("")) < 15; {
			c.boss.Attach(task, "old.txt", "old")
		}
	}
	c.boss.Delete(erased.Path+"?force=true").Is(204, "project.deleted")
	c.Settle()
	c.Advance(31 * apitest.Day)

	failing := &failingTable{Table: c.Table()}
	deps := worker.Deps{Store: store.New(failing, c.Now), Files: bucket}
	objects := c.Objects()
	failing.allowance.Store(1000)
	bucket.down.Store(true)
	require.ErrorIs(t, erasureJob.Run(t.Context(), deps), errFilesDown)
	require.Len(t, objects, c.kindsOfItem()["file"], "each object that is left has its record")

	bucket.down.Store(false)
	runs := 1
	for failing.allowance.Store(2); erasureJob.Run(t.Context(), deps) != nil; failing.allowance.Store(2) {
		runs++
		require.Less(t, runs, 100, "it makes no headway")
	}
	assert.Greater(t, runs, 5)
	assert.Equal(t, []string{kept.ID}, c.Objects())
	assert.Equal(t, 1, c.kindsOfItem()["file"])
	assert.Equal(t, len("kept"), c.bytesUsed())
}

// slowFiles uses up all of a run's time on its first deletion.
type slowFiles struct {
	files.Store
	timeUp context.CancelFunc
}

func (f slowFiles) Delete(ctx context.Context, _ string) error {
	f.timeUp()
	return ctx.Err()
}

func TestABacklogOfFilesHoldsUpNoOtherErasure(t *testing.T) {
	c := startCrew(t, apitest.Needs("the clock"))
	c.uploads(c.ann, "unused.txt")
	erased := c.org.Project("OLD")
	erased.Task(Map{"title": "Of the erased project"})
	c.boss.Delete(erased.Path+"?force=true").Is(204, "project.deleted")
	c.Settle()
	c.Advance(31 * apitest.Day)

	ctx, timeUp := context.WithCancel(t.Context())
	require.ErrorIs(t, erasureJob.Run(ctx, worker.Deps{Store: store.New(c.Table(), c.Now), Files: slowFiles{timeUp: timeUp}}), context.Canceled)
	assert.Empty(t, c.ItemsHolding("Of the erased project"))
}
