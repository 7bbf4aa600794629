package domain

import (
	"cmp"
	"slices"
	"time"
)

// Ownership is who owns a task, and since when.
type Ownership struct {
	UserID string    `json:"userId"`
	Since  time.Time `json:"since"`
}

// HeldBy reports whether a membership, which may be nil, is the owner's. One that began later is
// not: its holder has left the organization since, and joined again.
func (o Ownership) HeldBy(member *Member) bool {
	return member != nil && member.User.ID == o.UserID && !member.CreatedAt.After(o.Since)
}

// Equal reports whether two ownerships are the same.
func (o Ownership) Equal(other Ownership) bool {
	return o.UserID == other.UserID && o.Since.Equal(other.Since)
}

// Ownership returns who owns the task, and since when.
func (t *Task) Ownership() Ownership {
	return Ownership{UserID: t.Owner.ID, Since: cmp.Or(t.OwnerSince, t.CreatedAt)}
}

// SetOwner makes a member the task's owner from now on.
func (t *Task) SetOwner(member *Member, now time.Time) {
	t.Owner, t.OwnerSince = member.User, time.Time{}
	if member.CreatedAt.After(now) { // the clock has been set back since they joined
		now = member.CreatedAt
	}
	if !now.Equal(t.CreatedAt) {
		t.OwnerSince = now
	}
}

// SetParentOwnership sets a subtask's copy of its parent's ownership.
func (t *Task) SetParentOwnership(parent Ownership) {
	t.ParentOwner, t.ParentOwnerSince = parent.UserID, parent.Since
}

// CopiedParentOwnership returns a subtask's copy of its parent's ownership. It lags after a transfer:
// see Project.ParentOwnership.
func (t *Task) CopiedParentOwnership() Ownership {
	return Ownership{UserID: t.ParentOwner, Since: cmp.Or(t.ParentOwnerSince, t.CreatedAt)}
}

// maxTaskTransfers is small because every request in a project reads them.
const maxTaskTransfers = 100

// TaskTransfer is the new ownership of a task whose subtasks still have a copy of the old one. They
// do not fit one commit, so the project holds it until the clean-up worker has updated them.
type TaskTransfer struct {
	Ownership
	Number int `json:"number"`
}

// NoteTransfer records a task's new ownership, in place of an earlier one.
func (p *Project) NoteTransfer(task *Task) error {
	p.TaskTransfers = slices.DeleteFunc(p.TaskTransfers, func(t TaskTransfer) bool { return t.Number == task.Number })
	if len(p.TaskTransfers) >= maxTaskTransfers {
		return ErrBusy.After(5 * time.Second)
	}
	p.TaskTransfers = append(p.TaskTransfers, TaskTransfer{Ownership: task.Ownership(), Number: task.Number})
	return nil
}

// TransferOf returns the recorded transfer of a task, or false.
func (p *Project) TransferOf(number int) (TaskTransfer, bool) {
	for _, transfer := range p.TaskTransfers {
		if transfer.Number == number {
			return transfer, true
		}
	}
	return TaskTransfer{}, false
}

// ForgetTransfer drops a transfer, unless a newer one has replaced it, and reports whether it did.
func (p *Project) ForgetTransfer(done TaskTransfer) bool {
	before := len(p.TaskTransfers)
	p.TaskTransfers = slices.DeleteFunc(p.TaskTransfers, func(t TaskTransfer) bool { return t.Number == done.Number && t.Equal(done.Ownership) })
	return len(p.TaskTransfers) < before
}

// ParentOwnership returns who owns a subtask's parent now. It has no UserID for other tasks.
func (p *Project) ParentOwnership(task *Task) Ownership {
	if transfer, ok := p.TransferOf(task.ParentNumber); ok {
		return transfer.Ownership
	}
	return task.CopiedParentOwnership()
}
