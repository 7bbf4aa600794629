package model_test

import (
	"cmp"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/tidwall/gjson"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/table"
)

// These checks go by what is stored and by the events alone, so they hold the product to its
// promise even where the model shares a mistake with it.

func itemsOf(items map[table.Key]table.Item, kind string) (all []gjson.Result) {
	for _, item := range items {
		if item.Kind == kind {
			all = append(all, gjson.ParseBytes(item.Data))
		}
	}
	return all
}

func taskName(item gjson.Result) string { return item.Get("[org,project,number]").Raw }

// checkWaiting expects every pending report to wait on enough people, or to say that it is stalled.
func checkWaiting(t testing.TB, items map[table.Key]table.Item) {
	for _, report := range itemsOf(items, "report") {
		if report.Get("status").Str == "pending" {
			possible := report.Get("waitingOn.#").Int() + report.Get("approvals.#").Int()
			assert.True(t, possible >= report.Get("required").Int() || report.Get("stalled").Bool(), "waits on too few: %s", report.Raw)
			assert.False(t, report.Get(`waitingOn.#(id=="`+report.Get("author.id").Str+`")`).Exists(), "waits on its author: %s", report.Raw)
		}
	}
}

// checkSignOffs expects every task to be done, and to have the outcome that it deserves.
func checkSignOffs(t testing.TB, items map[table.Key]table.Item, events []domain.Event) {
	approved := map[string]bool{} // by task and author
	for _, report := range itemsOf(items, "report") {
		author, people := report.Get("author.id").Str, map[string]bool{}
		for _, approval := range report.Get("approvals").Array() {
			if by := approval.Get("by.id").Str; by != author {
				people[cmp.Or(approval.Get("keyCreator").Str, by)] = true
			}
		}
		delete(people, author)
		if report.Get("status").Str == "approved" && !report.Get("voidedAt").Exists() && int64(len(people)) >= report.Get("required").Int() {
			approved[taskName(report)+author] = true
		}
	}
	for _, task := range itemsOf(items, "task") {
		outcome := task.Get("signOff.outcome").Str
		assert.NotEmpty(t, outcome, "a manager could not finish %s", task.Raw)
		if outcome == "approved" {
			assignees := task.Get("assignments.#(active==true)#.user.id").Array()
			assert.NotEmpty(t, assignees, "approved with nobody assigned: %s", task.Raw)
			for _, assignee := range assignees {
				assert.True(t, approved[taskName(task)+assignee.Str], "approved without the approvals: %s", task.Raw)
			}
		}
	}
	checkEveryTask(t, items, events)
}

// checkEveryTask walks back through the events, to know the policy under which each task was completed.
func checkEveryTask(t testing.TB, items map[table.Key]table.Item, events []domain.Event) {
	everyTask := map[domain.Scope]bool{}
	for _, project := range itemsOf(items, "project") {
		everyTask[domain.Scope{Org: project.Get("org").Str, Project: project.Get("project").Str}] = project.Get("reviewPolicy.everyTask").Bool()
	}
	for _, event := range slices.Backward(events) {
		if event.Data.Changes.Has("reviewPolicy.everyTask") {
			everyTask[event.Scope()] = !everyTask[event.Scope()]
		}
		if event.Type == domain.TaskCompleted && everyTask[event.Scope()] {
			assert.NotEqual(t, domain.OutcomeUnreviewed, event.Data.SignOff.Outcome, "%s was completed under everyTask", event.Subject.ID)
		}
	}
}
