package domain

import (
	"strconv"
	"time"
)

// Level is a layer of a project's tree.
type Level string

// The levels, top down. A subtask is a task under a task.
const (
	ProjectLevel    Level = "project"
	PhaseLevel      Level = "phase"
	CollectionLevel Level = "collection"
	TaskLevel       Level = "task"
)

// Place names something in a project's tree.
type Place struct {
	Level Level  `json:"level"`
	ID    string `json:"id,omitempty"` // a task's number; empty for the project
}

// Root is the project itself.
var Root = Place{Level: ProjectLevel}

// TaskPlace returns the place of a task.
func TaskPlace(number int) Place { return Place{Level: TaskLevel, ID: strconv.Itoa(number)} }

// ChildCounts is what a parent stores about its direct children. A child's commit updates it
// without changing the parent's version.
type ChildCounts struct {
	Children     int64
	Open         int64
	Phases       int64 // of a project, whose children are phases and tasks
	DatesVersion int64 // rises when work that must fit this parent's dates gets new dates

	SubtaskDates []Dates // of a task, in no order; undated ones are left out
}

// Node is a project, phase, collection or task, as the rules that hold at every
// level see it.
type Node struct {
	Scope
	ChildCounts
	Place     Place
	Parent    Place // zero for the project
	Dates     Dates
	Completed bool

	// Set only for a task. Deleting a subtask checks its parent's lock and room for assignees.
	Locked      bool
	Assignments []Assignment
}

// CheckDates checks that dates of work below the node lie within its own.
func (n Node) CheckDates(dates Dates) error {
	if n.Dates.Contain(dates) {
		return nil
	}
	location := "body.dueDate"
	if !n.Dates.Contain(Dates{Start: dates.Start}) {
		location = "body.startDate"
	}
	return ErrOutsideParent.At(location, "must lie within the dates of the "+string(n.Place.Level)+" above, "+n.Dates.String())
}

// Node returns the project as the top of its tree.
func (p *Project) Node() Node {
	return Node{Scope: p.Scope, ChildCounts: p.ChildCounts, Place: Root, Dates: p.Dates, Completed: p.Status == Completed}
}

// Section is a phase of a project, or a collection of tasks within a phase. The
// two differ only in their level.
type Section struct {
	Scope
	Record
	Dates
	ChildCounts `json:"-"`
	ID          string     `json:"id"`
	PhaseID     string     `json:"phaseId,omitempty"` // set for a collection
	Name        string     `json:"name"`
	Description *string    `json:"description,omitempty"`
	Owner       Person     `json:"owner"`
	CompletedAt *time.Time `json:"completedAt,omitempty"`
}

// Node returns the section's place in the tree.
func (s *Section) Node() Node {
	node := Node{
		Scope: s.Scope, ChildCounts: s.ChildCounts, Dates: s.Dates, Completed: s.CompletedAt != nil,
		Place: Place{Level: PhaseLevel, ID: s.ID}, Parent: Root,
	}
	if s.PhaseID != "" {
		node.Place.Level, node.Parent = CollectionLevel, Place{Level: PhaseLevel, ID: s.PhaseID}
	}
	return node
}

// Node returns the task's place in the tree.
func (t *Task) Node() Node {
	node := Node{
		Scope: t.Scope, ChildCounts: t.ChildCounts, Dates: t.Dates, Completed: t.Status == Done,
		Place: TaskPlace(t.Number), Parent: Root, Locked: t.Locked, Assignments: t.Assignments,
	}
	if t.ParentNumber != 0 {
		node.Parent = TaskPlace(t.ParentNumber)
	} else if t.CollectionID != "" {
		node.Parent = Place{Level: CollectionLevel, ID: t.CollectionID}
	}
	return node
}
