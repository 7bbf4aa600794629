package importer

import (
	"cmp"
	"context"
	"slices"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/rules"
	"github.com/signoff-pm/signoff/internal/store"
	"github.com/signoff-pm/signoff/internal/transfer"
	"github.com/signoff-pm/signoff/internal/transfer/plan"
)

// addTask creates a task as it was planned, as far as the project still allows that.
func (b *batch) addTask(ctx context.Context, planned *plan.Task, comments []string) error {
	progress := &b.of.Progress
	if earlier := b.importedAs(planned.ID); earlier.Number != 0 { // by another import, since the check
		progress.Skipped, progress.LastTask = progress.Skipped+1, 0
		b.problems = append(b.problems, plan.CameInBefore(planned.Row, planned.Title, b.scope.Project, earlier.Number, earlier.TitleHash != planned.TitleHash)...)
		return nil
	}
	d := &plan.Draft{Task: *planned}
	task := &domain.Task{
		Scope: b.scope, Record: domain.NewRecord(b.Now), Number: int(progress.Next), Priority: d.Priority, Points: d.Points, Labels: d.Labels,
	}
	task.CreatedAt = cmp.Or(d.CreatedAt, b.Now)
	if !d.CompletedAt.IsZero() && d.CompletedAt.Before(task.CreatedAt) {
		task.CreatedAt = d.CompletedAt
	}
	task.SetOwner(b.importer.Member, b.Now)
	parent, err := b.place(ctx, d, task)
	if err != nil {
		return err
	}
	b.setStatus(d, task)
	if err := b.addPeople(d, task); err != nil {
		return err
	}
	b.addComments(task, slices.Concat(d.Finish(), comments))
	task.Description, task.ReportFormat = domain.Optional(d.Description), domain.Optional(d.ReportFormat)
	if domain.IsSourceKey(d.Key) {
		task.SourceKey = &d.Key
	}

	if err := cmp.Or(b.SaveTask(task), rules.AddImported(ctx, b.Session, task.Node())); err != nil {
		return err
	}
	if parent != nil {
		if parent.Children++; d.Done() {
			b.CountDoneSubtask(parent, task.StoredSignOff.Outcome)
		}
	}
	store.ImportedItems.Put(b.Session, &store.Imported{Scope: b.scope, ID: d.ID, Number: task.Number, TitleHash: d.TitleHash})
	progress.Created, progress.LastTask, progress.Next = progress.Created+1, progress.Next, progress.Next+1
	b.created[task.Number], b.problems = true, append(b.problems, d.Problems...)
	return nil
}

// setStatus adds the task's column to the board, if it is the first to need it.
func (b *batch) setStatus(d *plan.Draft, task *domain.Task) {
	project, status := b.importer.Project, d.Status.TaskStatus()
	column := project.Workflow.First(status)
	if d.Column != "" {
		var outcome domain.IncludeResult
		switch column, outcome = project.Workflow.Include(d.Column, status); outcome {
		case domain.ColumnAdded:
			store.Projects.Put(b.Session, project)
		case domain.ColumnNameTaken, domain.ColumnsFull:
			d.Warn("The board can no longer take a column %s, so the task goes into %s.", transfer.Quote(d.Column), transfer.Quote(column.Name))
		case domain.ColumnFound:
		}
	}
	task.Status, task.ColumnID = status, column.ID
	if !d.Done() {
		return
	}
	signOff := domain.SignOff{Outcome: domain.OutcomeImported, By: &b.of.Importer, At: cmp.Or(d.CompletedAt, b.Now)}
	if d.Status == domain.RowCancelled {
		signOff.Outcome, signOff.Reason = domain.OutcomeCancelled, new(cmp.Or(d.Reason, plan.CancelledInFile))
	}
	record := task.Record
	task.Complete(column, project, signOff)
	task.Record, task.Late = record, task.Late && !d.CompletedAt.IsZero() // with no date, nothing says that it was late
}

func (b *batch) addPeople(d *plan.Draft, task *domain.Task) error {
	for _, person := range d.Assignees {
		facts, reason := b.Facts(person.ID, b.scope), rightsOf(b.Session, b.scope, person).Unassignable
		guest := reason == "" && !facts.HasProjectRole()
		if guest && len(domain.Value(facts.ProjectMembership).GuestTasks)+b.guestTasks[person] >= domain.MaxGuestTasks {
			reason = "has 1,000 tasks, the most without a project role"
		}
		if reason != "" {
			d.LeaveOut("Assignee", person.Username, reason, false)
			continue
		}
		if _, err := rules.Assign(b.Session, task, facts); err != nil {
			return err
		}
		if guest {
			b.guestTasks[person]++
		}
	}
	for _, person := range d.Reviewers {
		if reason := rightsOf(b.Session, b.scope, person).UnfitToReview; reason != "" {
			d.LeaveOut("Reviewer", person.Username, reason, false)
		} else {
			task.Reviewers = append(task.Reviewers, b.Facts(person.ID, b.scope).AsReviewer())
		}
	}
	if task.Due != "" && !d.Done() {
		task.Remind(b.importer.Project, b.Now) // so that a reminder which is due already counts as sent
	}
	return nil
}
