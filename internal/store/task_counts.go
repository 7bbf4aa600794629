package store

import (
	"maps"
	"slices"
	"strings"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/table"
)

// TaskCounts counts the tasks and subtasks in a place: a project's by column, and a phase's or
// collection's in all and done. Each count is the sum of the contributions.
type TaskCounts struct {
	domain.Scope
	Place  domain.Place `json:"place"`
	counts table.Counts
}

const (
	totalCount = "total"
	doneCount  = "done"
)

var taskCounts = &Kind[TaskCounts]{
	name:        "task-counts",
	bookkeeping: true,
	place: func(c *TaskCounts) table.Item {
		return table.Item{Key: table.Key{PK: scopePK(c.Scope, statsPart), SK: join("COUNTS", levelName(c.Place.Level), c.Place.ID)}}
	},
	counts: func(c *TaskCounts, counts table.Counts) { c.counts = counts },
}

// TaskCountsIn names a place's counts, which are absent before its first task.
func TaskCountsIn(scope domain.Scope, place domain.Place) Ref[TaskCounts] {
	return taskCounts.Of(&TaskCounts{Scope: scope, Place: place})
}

// Progress returns the progress of a phase or a collection.
func (c TaskCounts) Progress() domain.Progress {
	return domain.Progress{Total: c.counts[totalCount], Done: c.counts[doneCount]}
}

// ColumnCount is the name of the count that a task adds to.
func ColumnCount(task *domain.Task) string { return string(task.Status) + ":" + task.ColumnID }

// InColumn returns how many of a project's tasks show in a column.
func (c TaskCounts) InColumn(workflow *domain.Workflow, column domain.Column) (total int) {
	for name, count := range c.counts {
		if status, id, _ := strings.Cut(name, ":"); workflow.ColumnFor(id, domain.TaskStatus(status)).ID == column.ID {
			total += int(count)
		}
	}
	return total
}

// tallies are values of the counts of several places.
type tallies map[tally]int64

type tally struct {
	place domain.Place
	name  string
}

func (t tallies) add(c *Contribution, sign int64) {
	if c.Column != "" {
		t[tally{domain.Root, c.Column}] += sign
	}
	for _, place := range c.Sections {
		t[tally{place, totalCount}] += sign
		t[tally{place, doneCount}] += sign * (c.Overview.Tasks.Total - c.Overview.Tasks.Open)
	}
}

// differences returns the tallies that are not zero.
func (t tallies) differences() []tally {
	return slices.DeleteFunc(slices.Collect(maps.Keys(t)), func(id tally) bool { return t[id] == 0 })
}

func (s *Session) shiftTally(scope domain.Scope, id tally, by int64) table.Key {
	key := taskCounts.stage(s, &TaskCounts{Scope: scope, Place: id.place})
	s.add(key, id.name, by)
	return key
}
