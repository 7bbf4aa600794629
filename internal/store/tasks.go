package store

import (
	"bytes"
	"context"
	"slices"
	"strconv"
	"time"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/table"
)

// tasks are written only through SaveTask and DeleteTask, which also update what is derived from a task.
var tasks = &Kind[domain.Task]{
	name:    "task",
	place:   placeTask,
	text:    func(t *domain.Task) any { return &t.TaskTexts },
	counts:  func(t *domain.Task, counts table.Counts) { t.ChildCounts = childCounts(counts) },
	reserve: reserveAssignments,
	needsFormat2: func(t *domain.Task) bool {
		ownerOwes := domain.Value(t.Assignment(t.Owner.ID)).OwesReport
		return len(t.Reviewers) > 0 || t.Transferred || ownerOwes || t.StoredSignOff.Overrides() || t.WithdrawalsWait() || t.Attachments > 0
	},
}

// reserveAssignments keeps the decoder from making room for ten, which is a quarter of all that a board allocates.
func reserveAssignments(t *domain.Task, data []byte) {
	if bytes.Contains(data, []byte(`[{"user":`)) { // it starts with a rare byte, which makes the search quick
		t.Assignments = make([]domain.Assignment, 0, 1)
	}
}

func placeTask(t *domain.Task) table.Item {
	number, rank := padded(t.Number), strconv.Itoa(t.Priority.Rank())
	item := table.Item{
		Key:   taskKey(t.Scope, t.Number),
		Cards: table.Key{PK: columnPK(t.Scope, t.ColumnID), SK: join(rank, dateOrLast(t.Due), number)},
	}
	if node := t.Node(); t.ParentNumber != 0 {
		item.Lists = table.Key{PK: childrenPK(t.Scope, node.Parent), SK: number}
	} else if t.CollectionID != "" {
		item.Lists = table.Key{PK: childrenPK(t.Scope, node.Parent), SK: join(openFirst(node.Completed), dateOrLast(t.Start), rank, number)}
	}
	if wake, owed := t.NextReminder(); owed {
		item.Due = reminderTimer.at(wake, item.Key)
	}
	return item
}

func taskKey(scope domain.Scope, number int) table.Key {
	return table.Key{PK: scopePK(scope), SK: join("TASK", padded(number))}
}

func columnPK(scope domain.Scope, columnID string) string { return scopePK(scope, "COLUMN", columnID) }

// Task names a task.
func Task(scope domain.Scope, number int) Ref[domain.Task] { return tasks.at(taskKey(scope, number)) }

// Tasks names several tasks.
func Tasks(scope domain.Scope, numbers []int) Source {
	return ForEach(numbers, func(number int) Source { return Task(scope, number) })
}

// TasksOf lists a project's tasks and subtasks by number, consistently.
func TasksOf(scope domain.Scope) List[domain.Task] {
	return tasks.list(table.Query{PK: scopePK(scope), Prefix: prefix("TASK")})
}

// TaskPosition is a task's position in TasksOf.
func TaskPosition(number int) string { return taskKey(domain.Scope{}, number).SK }

// NumberAt is the reverse of TaskPosition, and zero for any other position.
func NumberAt(position string) int {
	number, _ := numberedCount(position, prefix("TASK"))
	return max(number, 0)
}

// TasksIn lists a task's subtasks by number, or a collection's own tasks: open
// first, then by start date, then by higher priority.
func TasksIn(scope domain.Scope, parent domain.Place) List[domain.Task] {
	return tasks.list(table.Query{Index: table.Lists, PK: childrenPK(scope, parent)})
}

// CardsIn lists the tasks stored under some column ids, without their long
// texts: higher priority first, then sooner due.
func CardsIn(scope domain.Scope, columnIDs ...string) List[domain.Task] {
	list := tasks.list()
	for _, id := range columnIDs {
		list.queries = append(list.queries, table.Query{Index: table.Cards, PK: columnPK(scope, id)})
	}
	return list
}

// TasksToRemind lists the tasks for which a reminder may be due.
func TasksToRemind(now time.Time) List[domain.Task] { return due(tasks, reminderTimer, now) }

// TasksByNumber returns those of some tasks that exist, by number.
func (s *Session) TasksByNumber(ctx context.Context, scope domain.Scope, numbers []int) ([]*domain.Task, error) {
	numbers = slices.Compact(slices.Sorted(slices.Values(numbers)))
	if err := s.Load(ctx, Tasks(scope, numbers)); err != nil {
		return nil, err
	}
	var found []*domain.Task
	for _, number := range numbers {
		if task := Task(scope, number).In(s); task != nil {
			found = append(found, task)
		}
	}
	return found, nil
}

const numberCount = "tasks"

// taskCounters only reads. The item has nothing but its count, and so no kind of its own.
var taskCounters = &Kind[int]{name: "", counts: func(last *int, counts table.Counts) { *last = int(counts[numberCount]) }}

// LastTaskNumber names the highest number that a project has given out, which is absent before the first.
func LastTaskNumber(scope domain.Scope) Ref[int] {
	return taskCounters.at(table.Key{PK: scopePK(scope), SK: "COUNTER"})
}

// NextTaskNumber takes the project's next number immediately. Inside the transaction, the counter
// would make all concurrent creations of tasks conflict.
func (s *Session) NextTaskNumber(ctx context.Context, scope domain.Scope) (int, error) {
	number, err := s.table.Increment(ctx, LastTaskNumber(scope).key, numberCount)
	return int(number), err
}

// GuardTask makes the commit depend on a task being as the session read it.
func (s *Session) GuardTask(task *domain.Task) { tasks.Guard(s, task) }

// GuardChildless makes the commit depend on a task having no subtask, which changes only its counts.
func (s *Session) GuardChildless(task *domain.Task) {
	s.require(taskKey(task.Scope, task.Number), table.Condition{Test: table.CountIs, Count: childCount})
}

// TaskSize returns how many bytes a loaded task is stored in, with or without its long texts.
func (s *Session) TaskSize(task *domain.Task, withTexts bool) int {
	stored := domain.Value(s.known[taskKey(task.Scope, task.Number)].stored)
	if withTexts {
		return len(stored.Data) + len(stored.Text)
	}
	return len(stored.Data)
}

// TaskChanged reports whether a task differs from what the session read.
func (s *Session) TaskChanged(task *domain.Task) (bool, error) { return tasks.changed(s, task) }

// SaveTask stages a new or changed task. The commit fails if a sibling has its title.
func (s *Session) SaveTask(task *domain.Task) error {
	old, err := tasks.before(s, task)
	if err != nil {
		return err
	}
	task.ExpireSnooze(old)
	s.requireUnchanged(taskKey(task.Scope, task.Number), nil) // first, so that a lost race is retried and not taken for a title in use
	s.syncTitle(old, task)
	tasks.stage(s, task)
	s.syncSubtaskDates(old, task)
	s.syncAssignedTasks(old, task)
	s.syncUnderReview(old, task)
	s.syncPosition(old, task)
	s.noteRename(old, task)
	return nil
}

// DeleteTask stages the removal of a task that has not been changed in this session.
func (s *Session) DeleteTask(task *domain.Task) {
	tasks.Delete(s, task)
	s.RemoveChild(task.Node())
	s.syncTitle(task, nil)
	s.syncSubtaskDates(task, nil)
	s.syncAssignedTasks(task, nil)
	s.syncPosition(task, nil)
}
