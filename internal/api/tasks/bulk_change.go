package tasks

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/signoff-pm/signoff/internal/access"
	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/rest"
	"github.com/signoff-pm/signoff/internal/rules"
	"github.com/signoff-pm/signoff/internal/store"
)

func (in *BulkEdit) edits() bool {
	return in.Set != nil || len(in.AddLabels)+len(in.RemoveLabels) > 0 || in.editsReviewers()
}

// sources names what check and change read.
func (in *BulkEdit) sources(c *rest.Call) store.Source {
	named := slices.Concat(in.Assign, in.Unassign, in.AddReviewers, in.RemoveReviewers)
	return store.Sources{prefetchEdit(c, new(domain.Value(in.Set))), store.Lookup(c.Scope, named...)}
}

func prefetchBulk(c *rest.Call, in *BulkEdit) store.Source { return in.sources(c) }

// check refuses the whole request for what would be wrong with any task.
func (in *BulkEdit) check(ctx context.Context, c *rest.Call) error {
	if !in.edits() && len(in.Assign)+len(in.Unassign) == 0 && in.ColumnID == nil {
		return domain.ErrInvalid.At("body", "needs one of set, addLabels, removeLabels, addReviewers, removeReviewers, assign, unassign and columnId")
	}
	if slices.ContainsFunc(in.Numbers, func(number int) bool { return number < 1 || number > math.MaxInt32 }) {
		return domain.ErrInvalid.At("body.numbers", "must be the numbers of tasks")
	}
	if _, err := namedColumn(&c.Project.Workflow, "body.columnId", domain.Value(in.ColumnID)); in.ColumnID != nil && err != nil {
		return err
	}
	if slices.ContainsFunc(in.AddLabels, func(label string) bool { return domain.HasLabel(in.RemoveLabels, label) }) {
		return domain.ErrInvalid.At("body.removeLabels", "has a label that addLabels has too")
	}
	if err := in.checkReviewers(ctx, c); err != nil {
		return err
	}
	return in.checkUnassign(ctx, c)
}

// checkUnassign takes those who have left the organization too, so that their work can be handed over.
func (in *BulkEdit) checkUnassign(ctx context.Context, c *rest.Call) error {
	named, err := c.Store.People(ctx, c.Scope, slices.Concat(in.Unassign, in.Assign)...)
	if err != nil {
		return err
	}
	for i, who := range named[:len(in.Unassign)] {
		known := who != nil && who.Member != nil
		if who != nil && !known && !strings.Contains(in.Unassign[i], "@") { // which would say whose email it is
			former, err := store.FormerMember(c.Scope.Org, who.User.Person).Get(ctx, c.Store)
			if known = former != nil; err != nil {
				return err
			}
		}
		if !known {
			return domain.ErrInvalid.At("body.unassign", fmt.Sprintf("not in the organization: %q", in.Unassign[i]))
		}
		if slices.ContainsFunc(named[len(in.Unassign):], func(other *access.Facts) bool { return other != nil && other.Member != nil && other.User == who.User }) {
			return domain.ErrInvalid.At("body.unassign", "names someone whom assign names too")
		}
	}
	return nil
}

// change makes the whole change to the call's task, under the rights of each of its parts, and saves it once.
func (in *BulkEdit) change(ctx context.Context, c *rest.Call) error {
	task, version := c.Task, c.Task.Version
	if err := c.Check(ctx, access.ReadTask); err != nil {
		return err
	}
	for _, step := range []func(context.Context, *rest.Call) error{in.reopen, in.edit, in.unassign, in.assign} {
		if err := step(ctx, c); err != nil {
			return err
		}
	}
	task.Version = version // the change counts once
	if in.ColumnID != nil {
		if moved, err := in.move(ctx, c); moved || err != nil {
			return err
		}
	}
	if !c.Store.Emitted() {
		return nil
	}
	task.Touch(c.Now)
	return c.Store.SaveTask(task)
}

// reopen is the one move that comes first, since a done task takes no other change.
func (in *BulkEdit) reopen(ctx context.Context, c *rest.Call) error {
	column, found := c.Project.Workflow.Column(domain.Value(in.ColumnID))
	if !found || c.Task.Status != domain.Done || column.Status == domain.Done {
		return nil
	}
	if err := c.Check(ctx, access.SetStatus); err != nil {
		return err
	}
	if err := c.CheckMove(column); err != nil {
		return err
	}
	return rules.Reopen(ctx, c.Store, c.Task, column, c.User.Person)
}

func (in *BulkEdit) edit(ctx context.Context, c *rest.Call) error {
	if !in.edits() {
		return nil
	}
	if err := c.Check(ctx, access.UpdateTask); err != nil {
		return err
	}
	patch, labels := domain.Value(in.Set), c.Task.Labels
	if patch.Labels.Sent() != nil {
		labels = patch.Labels.Value()
	}
	labels = slices.DeleteFunc(slices.Concat(labels, in.AddLabels), func(label string) bool { return domain.HasLabel(in.RemoveLabels, label) })
	if labels = domain.CleanLabels(labels); len(labels) > domain.MaxLabels {
		return domain.ErrInvalid.At("body.addLabels", fmt.Sprintf("would give the task more than %d labels", domain.MaxLabels))
	}
	if patch.Labels.Sent() != nil || len(in.AddLabels)+len(in.RemoveLabels) > 0 {
		patch.Labels = rest.Sending(labels)
	}
	if in.editsReviewers() {
		reviewers, err := in.reviewersAfter(ctx, c)
		if err != nil {
			return err
		}
		patch.Reviewers = rest.Sending(reviewers)
	}
	changes, err := patch.edit(ctx, c)
	if err == nil && len(changes) > 0 {
		c.Emit(domain.TaskUpdated, c.Task.Key(), domain.EventData{Task: c.Task.Ref(), Changes: changes})
	}
	return err
}

func (in *BulkEdit) unassign(ctx context.Context, c *rest.Call) error {
	if len(in.Unassign) == 0 {
		return nil
	}
	if err := c.Check(ctx, access.Assign); err != nil { // Unassign also needs an assignee
		return err
	}
	named, err := c.Store.People(ctx, c.Scope, slices.Concat(in.Unassign, in.Assign)...) // one read for both
	if err != nil {
		return err
	}
	leaving := slices.DeleteFunc(c.Task.Assignees(), func(person domain.Person) bool {
		return !slices.ContainsFunc(named[:len(in.Unassign)], func(who *access.Facts) bool { return who != nil && who.User.ID == person.ID })
	})
	if len(leaving) > 0 {
		rules.UnassignAll(c.Store, c.Project, c.Task, leaving, &c.User.Person)
	}
	return nil
}

func (in *BulkEdit) assign(ctx context.Context, c *rest.Call) error {
	if len(in.Assign) == 0 {
		return nil
	}
	if err := c.Check(ctx, access.Assign); err != nil {
		return err
	}
	added, err := assignAll(ctx, c, c.Task, "body.assign", in.Assign, "")
	if len(added) > 0 {
		c.Emit(domain.TaskAssigned, c.Task.Key(), domain.EventData{Task: c.Task.Ref(), Users: added})
	}
	return err
}

// move reports whether it has moved the task, and so saved it.
func (in *BulkEdit) move(ctx context.Context, c *rest.Call) (bool, error) {
	if err := c.Check(ctx, access.SetStatus); err != nil {
		return false, err
	}
	column, err := namedColumn(&c.Project.Workflow, "body.columnId", *in.ColumnID)
	if err != nil || column == c.Project.Workflow.ColumnOf(c.Task) {
		return false, err
	}
	if err := c.CheckMove(column); err != nil {
		return false, err
	}
	_, err = moveTo(ctx, c, column)
	return true, err
}
