package store

import (
	"strconv"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/table"
)

// A guest's holdings are counts on their seat, so that a task can change one
// without the seat having been read. A prefix and the task's number name each.
const (
	rootPrefix     = "task"
	epochPrefix    = "open" // one more than the spell, since zero is no count; absent while the task is done
	guestTaskCount = "holdings"
)

// readGuestTasks passes over what is left from before a guest was given a role,
// or was removed. Neither seat becomes a guest's again.
func readGuestTasks(membership *domain.ProjectMembership, counts table.Counts) {
	if membership.Role != "" || membership.Removed {
		return
	}
	for name, root := range counts {
		if number, ok := numberedCount(name, rootPrefix); ok {
			open := int(counts[epochPrefix+strconv.Itoa(number)])
			membership.GuestTasks = append(membership.GuestTasks, domain.GuestTask{Number: number, RootNumber: int(root), Done: open == 0, AccessEpoch: open - 1})
		}
	}
}

// syncGuestTasks brings guests' holdings from one state of a task to the next. Either may be nil.
func (s *Session) syncGuestTasks(old, task *domain.Task) {
	for _, row := range activeRows(old) {
		if row.Guest && guestTaskOf(task, row.User) == (domain.GuestTask{}) {
			s.stageGuestTask(old.Scope, row.User, domain.GuestTask{Number: old.Number, Done: true}, -1)
		}
	}
	for _, row := range activeRows(task) {
		switch was, is := guestTaskOf(old, row.User), guestTaskOf(task, row.User); {
		case !row.Guest || was == is:
		case was == (domain.GuestTask{}):
			s.stageGuestTask(task.Scope, row.User, is, 1)
		default:
			s.stageGuestTask(task.Scope, row.User, is, 0)
		}
	}
}

// guestTaskOf is zero if the person is not one of the task's guests.
func guestTaskOf(task *domain.Task, person domain.Person) domain.GuestTask {
	if row := activeRow(task, person.ID); row != nil && row.Guest {
		return task.GuestTask(row)
	}
	return domain.GuestTask{}
}

// stageGuestTask stages a holding, which is removed if it is done and shows no task.
func (s *Session) stageGuestTask(scope domain.Scope, guest domain.Person, guestTask domain.GuestTask, more int64) {
	membership := ProjectMembership(scope, guest.ID)
	if membership.Loaded(s) {
		s.requireUnchanged(membership.key, nil)
		if membership.In(s) == nil {
			return // erased, or the read showed the task without its new seat and the commit will fail
		}
	} else {
		s.require(membership.key, table.Condition{Test: table.Exists}) // counts alone would bring an erased seat back
	}
	number, open := strconv.Itoa(guestTask.Number), guestTask.AccessEpoch+1
	if guestTask.Done {
		open = 0
	}
	s.set(membership.key, rootPrefix+number, int64(guestTask.RootNumber))
	s.set(membership.key, epochPrefix+number, int64(open))
	s.add(membership.key, guestTaskCount, more)
	// A guest who moves between a task and its subtask gives one holding up first.
	if s.write(membership.key).Add[guestTaskCount] > 0 {
		full := domain.LimitReached("Without a project role, "+guest.Username, domain.MaxGuestTasks, "tasks")
		s.require(membership.key, below(guestTaskCount, domain.MaxGuestTasks, full))
	}
}
