package domain

import "time"

// ProjectStatus is where a project stands in its lifecycle.
type ProjectStatus string

// The statuses of a project.
const (
	Planned   ProjectStatus = "planned"
	Running   ProjectStatus = "in_progress"
	Paused    ProjectStatus = "paused"
	Completed ProjectStatus = "completed"
	Closed    ProjectStatus = "closed"
)

// Transition is a step in a project's lifecycle.
type Transition struct {
	From  []ProjectStatus
	To    ProjectStatus
	Event EventType
}

// The steps of the lifecycle.
var (
	Start    = Transition{[]ProjectStatus{Planned}, Running, ProjectStarted}
	Pause    = Transition{[]ProjectStatus{Running}, Paused, ProjectPaused}
	Resume   = Transition{[]ProjectStatus{Paused}, Running, ProjectResumed}
	Complete = Transition{[]ProjectStatus{Running, Paused}, Completed, ProjectCompleted}
	Close    = Transition{[]ProjectStatus{Planned, Running, Paused}, Closed, ProjectClosed}
	Reopen   = Transition{[]ProjectStatus{Completed, Closed}, Running, ProjectReopened}
)

// Mode decides who creates tasks and whether they need reports.
type Mode string

// The modes of a project.
const (
	Reviewed Mode = "reviewed"
	Open     Mode = "open"
)

// Project is the top of a tree of work.
type Project struct {
	Scope
	Record
	Deletion
	Dates
	ChildCounts     `json:"-"`
	Name            string         `json:"name,omitempty"`
	HoldsFoldedName bool           `json:"foldedName,omitempty"` // it also has the reservation of FoldName(Name), where that is not Fold(Name)
	Description     *string        `json:"description,omitempty"`
	Timezone        string         `json:"timezone,omitempty"`
	Mode            Mode           `json:"mode,omitempty"`
	Status          ProjectStatus  `json:"status,omitempty"`
	Archived        bool           `json:"archived,omitempty"`
	Owner           Person         `json:"owner,omitzero"`
	OwnerMemberID   string         `json:"ownerStay,omitempty"` // the owner's Member.ID
	Workflow        Workflow       `json:"workflow,omitzero"`
	ReviewPolicy    ReviewPolicy   `json:"reviewPolicy,omitzero"`
	PlanAhead       bool           `json:"planAhead,omitempty"`
	Indexed         bool           `json:"indexed,omitempty"` // its summaries, counts and search index cover all its work
	AccessChanges   AccessChanges  `json:"departures,omitempty"`
	TaskTransfers   []TaskTransfer `json:"taskTransfers,omitempty"`
}

// OwnedBy reports whether a membership, which may be nil, is the owner's. An owner who leaves and
// joins again is no longer the owner.
func (p *Project) OwnedBy(member *Member) bool { return member != nil && member.ID == p.OwnerMemberID }

// SetOwner makes a membership the owner's.
func (p *Project) SetOwner(member *Member) { p.Owner, p.OwnerMemberID = member.User, member.ID }

// Running reports whether work in the project goes on.
func (p *Project) Running() bool { return p.Status == Running && !p.Archived }

// Zone returns the time zone in which the project's days are judged.
func (p *Project) Zone() *time.Location { return Zone(p.Timezone) }

// Today returns the project's present day.
func (p *Project) Today(now time.Time) Date { return DateOf(now, p.Zone()) }
