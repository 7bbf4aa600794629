package model_test

import (
	"flag"
	"go/build"
	"maps"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/test/model"
)

// refusals must each be seen, or the runs stayed too shallow to show much.
var refusals = []string{
	"401 unauthenticated", "403 forbidden", "403 own_report", "403 delete_window_passed", "404 not_found",
	"409 slug_taken", "409 key_taken", "409 name_taken", "409 title_taken", "409 already_member",
	"409 last_owner", "409 project_owner", "409 project_archived", "409 project_not_running", "409 invalid_transition",
	"409 already_completed", "409 open_children", "409 not_empty", "409 children_outside_dates",
	"409 task_locked", "409 not_started", "409 has_reports", "409 report_pending", "409 reports_missing",
	"409 already_approved", "409 already_reviewed", "422 dates_outside_parent", "422 validation_failed",
}

// rareEvents must each be seen too. A completion comes with its outcome.
var rareEvents = []string{
	"task.completed approved", "task.completed subtasks", "task.completed waived", "task.completed cancelled", "task.completed unreviewed",
	"report.approval_added", "report.withdrawn", "report.voided", "report.review_requested", "report.stalled",
	"report.reminded", "report.escalated", "task.reviewer_removed",
}

func TestTheProductAnswersAsTheModelDoes(t *testing.T) {
	settings := map[string]string{
		"rapid.seed": "1", "rapid.checks": "14", "rapid.steps": "400", "rapid.shrinktime": "20s", "rapid.nofailfile": "true",
	}
	if os.Getenv("SIGNOFF_SOAK") == "1" {
		settings["rapid.seed"], settings["rapid.checks"] = "0", "110"
	}
	flag.Visit(func(given *flag.Flag) { delete(settings, given.Name) })
	for name, value := range settings {
		require.NoError(t, flag.Set(name, value))
	}

	seen := tally{succeeded: map[string]int{}, refused: map[string]int{}, events: map[string]int{}}
	rapid.Check(t, func(rt *rapid.T) {
		r := start(attempt{TB: t, run: rt}, seen)
		rt.Repeat(map[string]func(*rapid.T){"step": func(rt *rapid.T) {
			r.take(r.world.Next(rapid.Uint64().Draw(rt, "seed"), rapid.Uint64().Draw(rt, "seed")))
		}})
		r.app.Settle()
		for step := range r.world.ReadBack {
			r.take(step)
		}
		r.app.Settle()
		checkStored(r.t, r.app.Items())
		checkWaiting(r.t, r.app.Items())

		for step := range r.world.Finish {
			r.take(step)
		}
		r.app.Settle()
		checkStored(r.t, r.app.Items())
		checkSignOffs(r.t, r.app.Items(), r.app.Events())
		for _, event := range r.app.Events() {
			seen.events[strings.TrimSpace(string(event.Type)+" "+string(domain.Value(event.Data.SignOff).Outcome))]++
		}
	})

	for _, op := range model.Operations() {
		assert.NotZero(t, seen.succeeded[op], "%q never succeeded", op)
	}
	for _, outcome := range refusals {
		assert.NotZero(t, seen.refused[outcome], "no request got %s", outcome)
	}
	for _, event := range rareEvents {
		assert.NotZero(t, seen.events[event], "nothing wrote %s", event)
	}
	t.Logf("%d events were written: %v", sum(seen.events), seen.events)
	t.Logf("%d steps succeeded: %v", sum(seen.succeeded), seen.succeeded)
	t.Logf("%d were refused: %v", sum(seen.refused), seen.refused)
}

type tally struct{ succeeded, refused, events map[string]int }

func sum(counts map[string]int) (total int) {
	for n := range maps.Values(counts) {
		total += n
	}
	return total
}

// The model would prove little if it could ask the product's rules.
func TestTheModelImportsNothingOfTheProduct(t *testing.T) {
	pkg, err := build.ImportDir(".", 0)
	require.NoError(t, err)
	require.NotEmpty(t, pkg.Imports)
	assert.False(t, slices.ContainsFunc(pkg.Imports, func(path string) bool { return strings.Contains(path, "signoff") }), pkg.Imports)
}
