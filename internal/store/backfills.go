package store

import (
	"context"
	"slices"
	"time"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/table"
)

// Backfill is how far one step of the backfill has come.
type Backfill struct {
	Step      string           `json:"step"`
	Position  BackfillPosition `json:"position,omitzero"`
	Passes    int              `json:"passes,omitempty"`  // how many have ended
	Changed   bool             `json:"changed,omitempty"` // the present pass has written something, or failed to
	NotBefore time.Time        `json:"notBefore,omitzero"`
	Done      bool             `json:"done,omitempty"`
}

// BackfillPosition is where a pass goes on. Each After is a position in a list, empty at its start.
type BackfillPosition struct {
	DeletedOrgs  bool   `json:"deletedOrgs,omitempty"` // it is through the other organizations
	Org          string `json:"org,omitempty"`         // the one that it is in, if any
	AfterOrg     string `json:"afterOrg,omitempty"`    // leads to the one after that
	InOrg        bool   `json:"inOrg,omitempty"`       // it is at the organization's own items, before its projects
	Project      string `json:"project,omitempty"`
	AfterProject string `json:"afterProject,omitempty"`
	AfterItem    string `json:"afterItem,omitempty"` // within Project, or those of Org
}

// Backfills are the deployment's backfill steps.
var Backfills = &Kind[Backfill]{name: "backfill", bookkeeping: true, place: func(b *Backfill) table.Item {
	return table.Item{Key: single("BACKFILL", b.Step)}
}}

// FormerMembersStep is the backfill step that finds who left under release 1.
const FormerMembersStep = "former-members"

// BackfillOf names a step's progress, which is absent before it begins.
func BackfillOf(step string) Ref[Backfill] { return Backfills.at(single("BACKFILL", step)) }

// StageMissingMarks stages items by which workers find a task, and that release 1 did not write: its
// mark as under review, and those of its participants who are not assignees. It stages no more than
// fit a commit, and reports whether there were any.
func (s *Session) StageMissingMarks(ctx context.Context, task *domain.Task) (staged bool, err error) {
	mark := tasksUnderReview.at(underReviewKey(task.Scope, task.Number))
	linkOf := func(person domain.Person) Ref[AssignedTask] {
		return assignedTasks.at(assignedTasks.place(new(assignedTask(task, person.ID))).Key)
	}
	unlisted := slices.DeleteFunc(task.Participants(), func(person domain.Person) bool { return activeRow(task, person.ID) != nil })
	if err := s.Load(ctx, mark, ForEach(unlisted, func(person domain.Person) Source { return linkOf(person) })); err != nil {
		return false, err
	}
	missing := slices.DeleteFunc(unlisted, func(person domain.Person) bool { return linkOf(person).In(s) != nil })
	for _, person := range missing[:min(len(missing), table.MaxWrites/2)] {
		assignedTasks.stage(s, new(assignedTask(task, person.ID)))
	}
	if mark.In(s) == nil && task.Status == domain.UnderReview {
		s.syncUnderReview(nil, task)
		return true, nil
	}
	return len(missing) > 0, nil
}
