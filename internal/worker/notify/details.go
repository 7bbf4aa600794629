package notify

import (
	"cmp"
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/worker/letter"
)

// fieldNames are those of a task's fields whose values a reader can use.
var fieldNames = map[string]string{
	"title": "Title", "priority": "Priority", "points": "Points", "labels": "Labels",
	"startDate": "Start date", "dueDate": "Due date",
}

// fieldRemarks stand in for values that are too long, or only ids.
var fieldRemarks = map[string]string{
	"description":  "The description changed.",
	"reportFormat": "What a report should hold has changed.",
	"reviewers":    "Its reviewers changed.",
	"collectionId": "The task was moved.",
}

// details returns what else a reader wants to know, a line each.
func (e *loadedEvent) details() []string {
	switch data := e.Data; e.Type {
	case domain.TaskUpdated:
		return describe(data.Changes)
	case domain.TaskCreated, domain.TaskAssigned, domain.TaskDueSoon, domain.TaskOverdue:
		if day, err := time.Parse(time.DateOnly, string(data.Task.DueDate)); err == nil {
			return []string{"Due " + day.Format("Monday, 2 January 2006") + "."}
		}
	case domain.ImportFinished:
		return describeImport(data.Import)
	case domain.TaskLocked:
		return []string{"Until it is unlocked, only reviews and comments go on."}
	case domain.TaskReopened:
		return []string{"Earlier approvals no longer count."}
	case domain.TaskCompleted:
		if domain.Value(data.SignOff).Outcome == domain.OutcomeUnreviewed {
			return []string{"It was completed without a full review."}
		}
	case domain.ReportStalled:
		return []string{"Name more reviewers on the task, or waive its review."}
	case domain.ReportEscalated:
		return []string{"You are told because you own the project. Review it, or name another reviewer."}
	case domain.ProjectDeleted:
		return []string{"It can be restored for 30 days. Ask its owner, or an admin of the organization."}
	case domain.ReportRejected, domain.ReportRevoked:
		return []string{"You can hand in a new report in place of “" + data.Report.Title + "”."}
	case domain.ProjectMemberAdded, domain.MemberAdded:
		if data.Role != "" {
			return []string{"Role: " + data.Role + "."}
		}
	case domain.ProjectTransferred:
		if e.Actor == nil {
			return []string{"Its owner has left the organization."}
		}
		return []string{"It was transferred to you by " + letter.FullName(&e.actor) + "."}
	case domain.APIKeySuspended, domain.WebhookSuspended:
		return []string{"Its creator, " + e.firstUser() + ", can no longer act as an admin. An admin who turns it back on takes it over."}
	case domain.WebhookDisabled:
		return []string{"Fix the endpoint, then turn the webhook back on. Its delivery log shows what failed, and can send it again."}
	}
	return nil
}

func describe(changes []domain.Change) []string {
	var lines []string
	for _, change := range changes {
		if labels := labelChanges(change); labels != "" {
			lines = append(lines, "Labels: "+labels)
		} else if name, ok := fieldNames[change.Field]; ok {
			lines = append(lines, name+": "+shown(change.Field, change.From)+" → "+shown(change.Field, change.To))
		} else if remark, ok := fieldRemarks[change.Field]; ok {
			lines = append(lines, remark)
		}
	}
	return lines
}

// labelChanges says which labels came and went, since two lists are hard to compare. It returns
// nothing for a change of any other field.
func labelChanges(change domain.Change) string {
	var from, to, parts []string
	if change.Field != "labels" || json.Unmarshal(change.From, &from) != nil || json.Unmarshal(change.To, &to) != nil {
		return ""
	}
	note := func(verb string, labels, others []string) {
		labels = slices.DeleteFunc(slices.Clone(labels), func(label string) bool { return slices.Contains(others, label) })
		if len(labels) > 0 {
			parts = append(parts, verb+" "+strings.Join(labels, ", "))
		}
	}
	note("added", to, from)
	note("removed", from, to)
	return strings.Join(parts, "; ")
}

// shown words a JSON text, list of texts, number or null.
func shown(field string, value json.RawMessage) string {
	var (
		text string
		list []string
	)
	if json.Unmarshal(value, &list) == nil {
		text = strings.Join(list, ", ")
	} else if json.Unmarshal(value, &text) != nil {
		text = string(value)
	}
	if day, err := time.Parse(time.DateOnly, text); err == nil && strings.HasSuffix(field, "Date") {
		return day.Format("2 January 2006")
	}
	return cmp.Or(text, "none")
}

// describeImport has the warnings too, since a row can come in without one of its dates or people.
func describeImport(result *domain.ImportRef) []string {
	counts := result.Counts
	lines := []string{fmt.Sprintf("Rows: %d. Created: %d. Skipped: %d. Failed: %d.", counts.Rows, counts.Created, counts.Skipped, counts.Failed)}
	if warnings := int(result.Problems.Warning); warnings > 0 {
		lines = append(lines, "The import lists "+domain.Counted(warnings, "warning")+" about what was changed or left out.")
	}
	return lines
}
