package domain

import "time"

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
		Scope: s.Scope, ChildCounts: s.ChildCounts, Dates: s.Dates, Completed: s.CompletedAt != nil, Name: s.Name,
		Place: Place{Level: PhaseLevel, ID: s.ID}, Parent: Root,
	}
	if s.PhaseID != "" {
		node.Place.Level, node.Parent = CollectionLevel, Place{Level: PhaseLevel, ID: s.PhaseID}
	}
	return node
}
