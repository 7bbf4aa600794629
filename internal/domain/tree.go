package domain

import "strconv"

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

	SubtaskDates []SubtaskDates // of a task, by number; undated ones are left out
}

// SubtaskDates is a parent's copy of one subtask's dates.
type SubtaskDates struct {
	Dates
	Number int
}

// NamedDates are the dates of a phase, collection or task, with what a refusal calls it.
type NamedDates struct {
	Dates
	Name string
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
	Name      string // for a task, its title

	// Set only for a task. Deleting a subtask checks its parent's lock and room for assignees.
	Locked      bool
	Assignments []Assignment
}

// NamedDates returns the dates of a phase, collection or task.
func (n Node) NamedDates() NamedDates {
	name := "the " + string(n.Place.Level) + " “" + n.Name + "”"
	if n.Place.Level == TaskLevel {
		name += " (" + n.Project + "-" + n.Place.ID + ")"
	}
	return NamedDates{Dates: n.Dates, Name: name}
}

// NamedSubtaskDates returns the dates of a task's subtasks, which it knows only by number.
func (n Node) NamedSubtaskDates() []NamedDates {
	named := make([]NamedDates, len(n.SubtaskDates))
	for i, subtask := range n.SubtaskDates {
		named[i] = NamedDates{Dates: subtask.Dates, Name: "the subtask " + n.Project + "-" + strconv.Itoa(subtask.Number)}
	}
	return named
}

// CheckDates checks that dates of work below the node lie within its own. They have a name only if
// they are those of a subtask that moves along with its parent.
func (n Node) CheckDates(dates NamedDates) error {
	if n.Dates.Contain(dates.Dates) {
		return nil
	}
	bounds := "the dates of the " + string(n.Place.Level) + " above, " + n.Dates.String()
	if dates.Name != "" {
		return ErrOutsideParent.At("body.collectionId", dates.Name+" runs "+dates.String()+", outside "+bounds)
	}
	location := "body.dueDate"
	if !n.Dates.Contain(Dates{Start: dates.Start}) {
		location = "body.startDate"
	}
	return ErrOutsideParent.At(location, "must lie within "+bounds)
}

// Node returns the project as the top of its tree.
func (p *Project) Node() Node {
	return Node{Scope: p.Scope, ChildCounts: p.ChildCounts, Place: Root, Dates: p.Dates, Completed: p.Status == Completed}
}

// Node returns the task's place in the tree.
func (t *Task) Node() Node {
	node := Node{
		Scope: t.Scope, ChildCounts: t.ChildCounts, Dates: t.Dates, Completed: t.Status == Done, Name: t.Title,
		Place: TaskPlace(t.Number), Parent: Root, Locked: t.Locked, Assignments: t.Assignments,
	}
	if t.ParentNumber != 0 {
		node.Parent = TaskPlace(t.ParentNumber)
	} else if t.CollectionID != "" {
		node.Parent = Place{Level: CollectionLevel, ID: t.CollectionID}
	}
	return node
}
