package store

import (
	"slices"
	"strconv"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/table"
)

// A guest's tasks are stored as counts on their project membership, so that a task's commit can
// change them without reading that item. Each task has two counts, named by a prefix and its
// number.
//
// The root count is the task's RootNumber. The epoch count is the assignment's access epoch plus
// one, because the table does not store a count of zero. It is absent while the task is done.
const (
	rootPrefix     = "task"
	epochPrefix    = "open"
	guestTaskCount = "holdings" // how many tasks the guest has
)

// readGuestTasks fills in GuestTasks. It ignores the counts that remain after a guest was given a
// role or removed: such a project membership never becomes a guest's again.
func readGuestTasks(membership *domain.ProjectMembership, counts table.Counts) {
	if membership.Role != "" || membership.Removed {
		return
	}
	for name, root := range counts {
		if number, ok := numberedCount(name, rootPrefix); ok {
			epochPlusOne := int(counts[epochPrefix+strconv.Itoa(number)])
			membership.GuestTasks = append(membership.GuestTasks, domain.GuestTask{
				Number: number, RootNumber: int(root), Done: epochPlusOne == 0, AccessEpoch: epochPlusOne - 1,
			})
		}
	}
}

// syncGuestTasks updates the guests' tasks after a task changes from old to task. Either may be nil.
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

// stageGuestTask stages a guest task's two counts, and adds delta to the guest's number of tasks. A
// guestTask that is Done and has no RootNumber removes both counts.
func (s *Session) stageGuestTask(scope domain.Scope, guest domain.Person, guestTask domain.GuestTask, delta int64) {
	membership := ProjectMembership(scope, guest.ID)
	if membership.Loaded(s) {
		s.requireUnchanged(membership.key, nil)
		if membership.In(s) == nil {
			// Either the project was erased, or the read missed a concurrent commit that created
			// the project membership. In that case the condition above fails this commit.
			return
		}
	} else {
		// Without this condition, writing the counts would recreate an erased item.
		s.require(membership.key, table.Condition{Test: table.Exists})
	}
	number, epochPlusOne := strconv.Itoa(guestTask.Number), guestTask.AccessEpoch+1
	if guestTask.Done {
		epochPlusOne = 0
	}
	s.set(membership.key, rootPrefix+number, int64(guestTask.RootNumber))
	s.set(membership.key, epochPrefix+number, int64(epochPlusOne))
	s.add(membership.key, guestTaskCount, delta)
	// Only a net increase is limited, so that a guest at the limit can still move between a task
	// and its subtask. Whichever of the two is saved last decides.
	write := s.write(membership.key)
	write.If = slices.DeleteFunc(write.If, func(c table.Condition) bool { return c.Count == guestTaskCount })
	if write.Add[guestTaskCount] > 0 {
		full := domain.LimitReached("Without a project role, "+guest.Username, domain.MaxGuestTasks, "tasks")
		s.require(membership.key, below(guestTaskCount, domain.MaxGuestTasks, full))
	}
}
