package domain

import (
	"slices"
	"time"
)

// Assignment is one person's part in a task. It outlives their removal, so that
// their reports still count.
type Assignment struct {
	User                Person `json:"user"`
	Active              bool   `json:"active,omitempty"`
	ProjectMembershipID string `json:"seat"`
	// AccessEpoch is the sum of three counters at the time of assignment: the AccessEpoch of the
	// person's User, Member and ProjectMembership. One of them rises when the person becomes
	// read-only or a viewer. An assignment to an open task is valid only while the sum still
	// matches, so it ends at that moment, without a write to the task.
	AccessEpoch int  `json:"spell,omitempty"`
	Guest       bool `json:"guest,omitempty"`      // the project membership lists this task in GuestTasks
	FromParent  bool `json:"fromParent,omitempty"` // moved here from the parent task; returns if this one is deleted

	PendingReport string `json:"pending,omitempty"`
	Approved      bool   `json:"approved,omitempty"` // they have a standing approval
	Rejected      bool   `json:"rejected,omitempty"` // the last verdict on a report of theirs was a rejection
	OwesReport    bool   `json:"owes,omitempty"`     // even if they own the task
	Reports       int    `json:"reports,omitempty"`
	Approvals     int    `json:"approvals,omitempty"`
	Rejections    int    `json:"rejections,omitempty"`

	// The report behind Approved, and when it was handed in. Release 1 stored neither.
	ApprovedReport string    `json:"approvedReport,omitempty"`
	ReportedAt     time.Time `json:"reportedAt,omitzero"`

	RemindedSoon    Date `json:"remindedSoon,omitempty"` // the due date that each reminder was for
	RemindedOverdue Date `json:"remindedOverdue,omitempty"`
}

// Reported reports whether the person has a report that was not withdrawn.
func (a Assignment) Reported() bool { return a.PendingReport != "" || a.Approvals+a.Rejections > 0 }

// Review returns where the person's reporting stands: none, pending, rejected or approved.
func (a Assignment) Review() string {
	switch {
	case a.PendingReport != "":
		return string(ReportIsPending)
	case a.Approved:
		return string(ReportIsApproved)
	case a.Rejected || (a.Rejections > 0 && a.Approvals == 0): // release 1 stored only the counts
		return string(ReportIsRejected)
	default:
		return "none"
	}
}

// SetApproved makes a report the person's standing approval.
func (a *Assignment) SetApproved(report *Report) {
	a.Approved, a.ApprovedReport, a.ReportedAt = true, report.ID, report.CreatedAt
}

func (a *Assignment) clearApproval() {
	a.Approved, a.ApprovedReport, a.ReportedAt = false, "", time.Time{}
}

// ApprovalLapsed reports whether the person has left the organization since they handed in their
// approved report. Member is their present membership, or nil.
func (a Assignment) ApprovalLapsed(member *Member) bool {
	return a.Approved && (member == nil || (!a.ReportedAt.IsZero() && member.CreatedAt.After(a.ReportedAt)))
}

// Assignment returns a person's row, active or not, or nil.
func (t *Task) Assignment(userID string) *Assignment {
	for i := range t.Assignments {
		if t.Assignments[i].User.ID == userID {
			return &t.Assignments[i]
		}
	}
	return nil
}

// Assignees returns the active assignees.
func (t *Task) Assignees() []Person {
	people := []Person{}
	for _, a := range t.Assignments {
		if a.Active {
			people = append(people, a.User)
		}
	}
	return people
}

// Assign makes next.User an active assignee. If they were assigned before, their report counts and
// reminders are kept.
func (t *Task) Assign(next Assignment) error {
	row := t.Assignment(next.User.ID)
	if (row == nil || !row.Active) && len(t.Assignees()) >= MaxAssignees {
		return LimitReached("A task", MaxAssignees, "assignees")
	}
	if row == nil {
		if err := t.makeRoom(); err != nil {
			return err
		}
		t.Assignments = append(t.Assignments, Assignment{User: next.User})
		row = &t.Assignments[len(t.Assignments)-1]
	}
	row.Active, row.ProjectMembershipID, row.AccessEpoch = true, next.ProjectMembershipID, next.AccessEpoch
	row.OwesReport = row.OwesReport || row.FromParent || next.OwesReport // being assigned anew lifts no duty
	row.Guest, row.FromParent = next.Guest, next.FromParent
	return nil
}

// makeRoom forgets the oldest former assignee who left no report.
func (t *Task) makeRoom() error {
	if len(t.Assignments) < MaxAssignmentRows {
		return nil
	}
	i := slices.IndexFunc(t.Assignments, func(a Assignment) bool { return !a.Active && a.Reports == 0 })
	if i < 0 {
		return LimitReached("A task", MaxAssignmentRows, "present and former assignees")
	}
	t.Assignments = slices.Delete(t.Assignments, i, i+1)
	return nil
}

// MoveDown takes an assignee off the task, so that they can move to a subtask. It reports whether
// they were an active assignee.
func (t *Task) MoveDown(userID string) (bool, error) {
	row := t.Assignment(userID)
	switch {
	case row == nil || !row.Active:
		return false, nil
	case row.Reported():
		return false, ErrHasReports.Saying("%s has reported on the parent task, and cannot move down.", row.User.Username)
	}
	row.Active = false
	return true, nil
}

// TakeBack reassigns to the task those who moved from it to a subtask that is being deleted, and
// returns them.
func (t *Task) TakeBack(subtask *Task) (back []Person, err error) {
	for _, row := range subtask.Assignments {
		own := t.Assignment(row.User.ID)
		if !row.Active || !row.FromParent || (own != nil && own.Active) {
			continue
		}
		row.FromParent, row.OwesReport = false, false
		if err := t.Assign(row); err != nil {
			return nil, err
		}
		back = append(back, row.User)
	}
	return back, nil
}

// HasRoomFor reports whether TakeBack would succeed on the node's task.
func (n *Node) HasRoomFor(subtask *Task) bool {
	if len(n.Assignments)+len(subtask.Assignments) <= MaxAssignees {
		return true
	}
	trial := Task{Assignments: slices.Clone(n.Assignments)}
	_, err := trial.TakeBack(subtask)
	return err == nil
}
