package domain

import "time"

// Outcome says how a task came to be done.
type Outcome string

// The outcomes.
const (
	OutcomeApproved   Outcome = "approved"
	OutcomeSubtasks   Outcome = "subtasks"
	OutcomeWaived     Outcome = "waived"
	OutcomeCancelled  Outcome = "cancelled"
	OutcomeImported   Outcome = "imported"
	OutcomeUnreviewed Outcome = "unreviewed"
)

// SignOff records how a task came to be done.
type SignOff struct {
	Outcome Outcome   `json:"outcome" enum:"approved,subtasks,waived,cancelled,imported,unreviewed"`
	By      *Person   `json:"by" doc:"Who completed or cancelled it. Null if release 1 did not record that."`
	At      time.Time `json:"at"`
	Reason  *string   `json:"reason" example:"The client accepted it on the phone." doc:"Why it was waived or cancelled. Cards and events have its first 500 characters."`
}

// Overrides reports whether the task was done without regard to its reports.
func (s *SignOff) Overrides() bool {
	return s != nil && (s.Outcome == OutcomeWaived || s.Outcome == OutcomeCancelled)
}

// SignOff returns how the task came to be done, or nil while it is open. Release 1 stored none, so its
// tasks get the outcome that their assignments and subtasks give.
func (t *Task) SignOff() *SignOff {
	switch {
	case t.Status != Done:
		return nil
	case t.StoredSignOff != nil:
		return t.StoredSignOff
	default:
		return &SignOff{Outcome: t.EarnedOutcome(), At: Value(t.CompletedAt)}
	}
}

// FullSignOff is SignOff with all of its reason, for a task that was read with its long texts.
func (t *Task) FullSignOff() *SignOff {
	signOff := t.SignOff()
	if t.FullReason != nil {
		signOff = new(*signOff)
		signOff.Reason = t.FullReason
	}
	return signOff
}

// Cancelled reports whether the task is done because it was cancelled.
func (t *Task) Cancelled() bool { return Value(t.StoredSignOff).Outcome == OutcomeCancelled }

// EarnedOutcome returns the outcome that completing the task without a waiver gives.
func (t *Task) EarnedOutcome() Outcome {
	assigned, approved := false, true
	for _, row := range t.Assignments {
		if row.Active {
			assigned, approved = true, approved && row.Approved
		}
	}
	switch {
	case assigned && approved:
		return OutcomeApproved
	case !assigned && t.SubtasksCounted() && t.DoneSubtasks.SignedOff > 0 && t.DoneSubtasks.Unreviewed == 0:
		return OutcomeSubtasks
	default:
		return OutcomeUnreviewed
	}
}

// MissingReports returns the active assignees who need an approved report before the task completes.
func (t *Task) MissingReports(project *Project) (missing []Person) {
	for _, row := range t.Assignments {
		owes := project.ReviewPolicy.EveryTask || (project.Mode == Reviewed && !t.exempt(row))
		if row.Active && !row.Approved && owes {
			missing = append(missing, row.User)
		}
	}
	return missing
}

// exempt reports whether an assignee needs no report in reviewed mode. That is only someone who
// made the task for themselves, and whose work on it nobody has turned down.
func (t *Task) exempt(row Assignment) bool {
	return row.User.ID == t.Owner.ID && !t.Transferred && !row.FromParent && !row.OwesReport && row.Rejections == 0
}

// Complete moves an open task to a done column, and withdraws its pending reports.
func (t *Task) Complete(column Column, project *Project, signOff SignOff) Changes {
	for i := range t.Assignments {
		t.WithdrawLater(&t.Assignments[i], signOff.At)
	}
	if short := Shorten(Value(signOff.Reason), MaxExcerpt); short != Value(signOff.Reason) {
		t.FullReason, signOff.Reason = signOff.Reason, &short
	}
	t.StoredSignOff, t.CompletedAt = &signOff, &signOff.At
	t.Late = t.Due != "" && project.Today(signOff.At) > t.Due
	return t.MoveTo(column, signOff.At)
}

// Reopen moves a done task to an open column. It voids the approvals, so that assignees report again.
func (t *Task) Reopen(column Column, now time.Time) Changes {
	for i := range t.Assignments {
		t.VoidLater(&t.Assignments[i], TaskWasReopened, now)
	}
	if len(t.Participants()) > 0 {
		t.ReopenedVersion = t.Version
	}
	t.StoredSignOff, t.FullReason, t.CompletedAt, t.Late = nil, nil, nil, false
	return t.MoveTo(column, now)
}

// OutcomeCounts counts a task's done subtasks, so that its outcome needs no read of them.
type OutcomeCounts struct {
	SignedOff  int64 `json:"signedOff,omitempty"` // neither of the others
	Cancelled  int64 `json:"cancelled,omitempty"`
	Unreviewed int64 `json:"unreviewed,omitempty"`
}

// Add counts a done subtask, or with -1 takes it off.
func (c *OutcomeCounts) Add(outcome Outcome, delta int64) {
	switch outcome {
	case OutcomeCancelled:
		c.Cancelled += delta
	case OutcomeUnreviewed:
		c.Unreviewed += delta
	default:
		c.SignedOff += delta
	}
}

// SubtasksCounted reports whether DoneSubtasks covers every done subtask. Release 1 did not count them.
func (t *Task) SubtasksCounted() bool {
	c := t.DoneSubtasks
	return c.SignedOff+c.Cancelled+c.Unreviewed == t.Children-t.Open
}

// NeedsSubtaskCount reports whether the task's outcome depends on subtasks that have not been counted.
func (t *Task) NeedsSubtaskCount() bool {
	return !t.SubtasksCounted() && t.StoredSignOff == nil && t.Open == 0 && len(t.Assignees()) == 0
}
