package compat_test

import (
	"context"
	"log/slog"
	"net/http"
	"strconv"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/signoff-pm/signoff/internal/local"
	"github.com/signoff-pm/signoff/internal/store"
	"github.com/signoff-pm/signoff/internal/table"
	"github.com/signoff-pm/signoff/internal/test/apitest"
	"github.com/signoff-pm/signoff/internal/worker"
	"github.com/signoff-pm/signoff/internal/worker/backfill"
)

// oldReviews was written by release 1, commit 6be6543. Ann owns WEB and is its only manager, cat
// and dan lead, and bob does the work. Each task's title says what happened to it.
var oldReviews = addition(1, "reviews")

func oldTask(number int) string { return web + "/tasks/" + strconv.Itoa(number) }

func serveOldReviews(t *testing.T, data table.Table) *apitest.App {
	return serve(t, oldReviews.folder(t), data, readLines[notes](t, oldReviews, notesFile)[0].Now)
}

// readsAsSignedOff checks what must hold whether or not the backfill has come.
func readsAsSignedOff(app *apitest.App) {
	ann := signIn(app, "ann")
	outcomes := []string{"approved", "unreviewed", "subtasks", "approved", "unreviewed", "unreviewed", "approved"}
	ann.Get(web+"/tasks?status=done").Has("items.#.signOff.outcome", outcomes).Has("items.0.signOff.by", nil)
	ann.Get(web+"/board").Has("columns.3.items.#.signOff.outcome", outcomes)
	parent := ann.Get(oldTask(3))
	parent.Has("signOff", Map{"outcome": "subtasks", "by": nil, "at": parent.Str("completedAt"), "reason": nil})
	ann.Get(oldTask(1)+"/reports").Has("items.0.approvals.#.by.username", []string{"cat"}).Has("items.0.approvalsRequired", 1).Has("items.0.voidedAt", nil)
	ann.Get(web+"/reports?status=pending").Has("items.#.taskNumber", []int{10, 11, 12, 15}).
		Has("items.#.waitingOn.#.username", [][]string{{"ann"}, {}, {"ann"}, {"cat"}}).Has("items.#.stalled", []bool{false, true, false, false})
	signIn(app, "cat").Get("/v1/me/reviews").Has("items.#.taskNumber", []int{15})
	dan := signIn(app, "dan")
	dan.Get("/v1/me/reviews").Has("items.#", 0)
	dan.Get(oldTask(10)).Has("allowedActions", []string{"comment", "attach"})
}

func isBackfilled(t *testing.T, app *apitest.App) {
	readsAsSignedOff(app)
	ann := signIn(app, "ann")
	ann.Get("/v1/me/reviews").Has("items.#.taskNumber", []int{10, 12})
	reopenedAt := ann.Get(oldTask(9) + "/activity").Str(`items.#(type=="task.reopened").occurredAt`)
	ann.Get(oldTask(9)+"/reports").Has("items.#.voidedAt", []any{reopenedAt, nil})
	ann.Get(oldTask(13)+"/reports").Has("items.0.voidReason", "Its author left the organization.")
	ann.Get(oldTask(14)+"/assignees").Has("items.0.review", "rejected")
	ann.Get("/v1/me/notifications").HasAll(`items.#(type=="report.review_requested")#.taskNumber`, 10, 12).
		HasAll(`items.#(type=="report.stalled")#.taskNumber`, 11)

	// It is kept up from now on.
	ann.Patch(web+"/members/cat", Map{"role": "contributor"}).Is(http.StatusOK)
	app.Settle()
	ann.Get("/v1/me/reviews").Has("items.#.taskNumber", []int{10, 12, 15})
	assert.NotContains(t, app.Log(), `"level":"WARN"`)
}

func TestRelease1sWorkGainsItsSignOffs(t *testing.T) {
	oldReviews.onEachEngine(t, func(t *testing.T, data table.Table) {
		var puts atomic.Int32
		app := serveOldReviews(t, interrupted{data, func(writes []table.Write) error {
			for _, write := range writes {
				if write.Put != nil {
					puts.Add(1)
					assert.Equal(t, 1, write.Put.Format, "release 1 could no longer read %v", write.Key)
				}
			}
			return nil
		}})
		oldReviews.checkAnswers(t, app)
		readsAsSignedOff(app)
		ann := signIn(app, "ann")
		standing := oldTask(9) + "/reports/" + ann.Get(oldTask(9)+"/reports").Str("items.1.id")
		refusal := ann.Post(standing+"/revoke", Map{"reason": "No"}).Refused(http.StatusServiceUnavailable, "indexing")
		assert.NotEmpty(t, refusal.Header.Get("Retry-After"))

		app.RunJobs()
		isBackfilled(t, app)
		ann.Post(standing+"/revoke", Map{"reason": "No"}).Is(http.StatusOK)
		assert.Greater(t, puts.Load(), int32(15))
	})
}

func TestServeBackfillsByItself(t *testing.T) {
	now := readLines[notes](t, oldReviews, notesFile)[0].Now
	app := apitest.Start(t, apitest.AnyEvents(), apitest.Server(func(o *local.Options) {
		o.DataDir, o.Table, o.Now, o.ManualJobs = oldReviews.folder(t), nil, func() time.Time { return now }, false
	}))
	app.Eventually("the first pass", func() bool { return strings.Contains(app.Log(), "a backfill pass ended") })
	app.Settle()
	isBackfilled(t, app)
}

// interrupted calls before ahead of each commit, and fails the commit if that returns an error.
type interrupted struct {
	table.Table
	before func([]table.Write) error
}

func (i interrupted) Commit(ctx context.Context, writes []table.Write) error {
	if err := i.before(writes); err != nil {
		return err
	}
	return i.Table.Commit(ctx, writes)
}

// backfillUntil runs the backfill on its own, calls at before its nth commit, and reports whether it got that far.
func backfillUntil(t *testing.T, inner table.Table, n int, at func(kill func())) (reached bool) {
	ctx, kill := context.WithCancel(t.Context())
	defer kill()
	now, commits := readLines[notes](t, oldReviews, notesFile)[0].Now, 0
	var mu sync.Mutex // tasks are upgraded side by side
	data := interrupted{inner, func([]table.Write) error {
		mu.Lock()
		defer mu.Unlock()
		if commits++; commits == n {
			at(kill)
		}
		return ctx.Err()
	}}
	err := backfill.Run(ctx, worker.Deps{Store: store.New(data, func() time.Time { return now }), Log: slog.New(slog.DiscardHandler)})
	require.Equal(t, ctx.Err() != nil, err != nil, "%v", err)
	return commits >= n
}

// atEachCommit runs a test on a fresh copy for each commit that the backfill makes.
func atEachCommit(t *testing.T, test func(t *testing.T, app *apitest.App, data table.Table, n int) (reached bool)) {
	t.Parallel()
	n := 1
	for reached := true; reached && !t.Failed(); n++ {
		t.Run(strconv.Itoa(n), func(t *testing.T) {
			data := openBolt(t, oldReviews.folder(t))
			reached = test(t, serveOldReviews(t, data), data, n)
		})
	}
	assert.Greater(t, n, 15, "the backfill wrote too little")
}

func TestTheBackfillSurvivesACrashAtEachCommit(t *testing.T) {
	atEachCommit(t, func(t *testing.T, app *apitest.App, data table.Table, n int) bool {
		reached := backfillUntil(t, data, n, func(kill func()) { kill() })
		app.RunJobs()
		isBackfilled(t, app)
		return reached
	})
}

func TestTheBackfillUndoesNoWriteThatLandsBeforeOneOfItsCommits(t *testing.T) {
	atEachCommit(t, func(t *testing.T, app *apitest.App, data table.Table, n int) bool {
		ann, bob := signIn(app, "ann"), signIn(app, "bob")
		reportOn := func(number int) string {
			return oldTask(number) + "/reports/" + ann.Get(oldTask(number)+"/reports").Str("items.0.id")
		}
		reached := backfillUntil(t, data, n, func(func()) {
			ann.Post(oldTask(7)+"/complete", nil).Is(http.StatusOK).Has("signOff.outcome", "subtasks")
			ann.Post(oldTask(9)+"/complete", nil).Is(http.StatusOK)
			ann.Post(oldTask(9)+"/reopen", nil).Is(http.StatusOK)
			ann.Post(reportOn(10)+"/approve", Map{"complete": true}).Is(http.StatusOK)
			ann.Post(oldTask(11)+"/cancel", Map{"reason": "Not needed"}).Is(http.StatusOK)
			bob.Delete(reportOn(12)).Is(http.StatusNoContent)
			ann.Post(bob.Post(oldTask(14)+"/reports", Map{"title": "Again", "content": "Longer"}).Location()+"/approve", nil).Is(http.StatusOK)
		})
		if app.Settle(); reached {
			ann.Get(web+"/tasks?status=done").Has("items.#(number>6)#.signOff.outcome", []string{"subtasks", "approved", "approved", "cancelled"})
			ann.Get(oldTask(9)+"/reports").Has("items.#.voidReason", []string{"The task was reopened.", "The task was reopened."})
			ann.Get(reportOn(11)).Has("status", "withdrawn")
			ann.Get(reportOn(12)).Has("status", "withdrawn")
			ann.Get(oldTask(14)+"/reports").Has("items.#.voidReason", []any{"The task was reopened.", nil, nil})
			ann.Post(oldTask(14)+"/complete", nil).Is(http.StatusOK).Has("signOff.outcome", "approved")
			ann.Get("/v1/me/reviews").Has("items.#", 0)
		}
		return reached
	})
}

// beforeQuery calls once ahead of the first query of a key prefix.
type beforeQuery struct {
	table.Table
	prefix string
	once   func()
}

func (b beforeQuery) Read(ctx context.Context, keys []table.Key, queries ...table.Query) (table.Result, error) {
	if len(queries) > 0 && queries[0].Prefix == b.prefix {
		b.once()
	}
	return b.Table.Read(ctx, keys, queries...)
}

func TestTheBackfillVoidsNoApprovalThatLandsBetweenItsReads(t *testing.T) {
	data := openBolt(t, oldReviews.folder(t))
	ann := signIn(serveOldReviews(t, data), "ann")
	report := oldTask(15) + "/reports/" + ann.Get(oldTask(15)+"/reports").Str("items.0.id")
	approve := sync.OnceFunc(func() { ann.Post(report+"/approve", nil).Is(http.StatusOK) })
	backfillUntil(t, beforeQuery{data, "REPORT#0000000015#", approve}, 0, nil)
	ann.Get(report).Has("status", "approved").Has("voidedAt", nil)
}
