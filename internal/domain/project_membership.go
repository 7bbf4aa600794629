package domain

import (
	"cmp"
	"time"
)

// ProjectRole is a person's role in a project.
type ProjectRole string

// The project roles. Guest is never granted: it follows from an assignment.
const (
	Manager     ProjectRole = "manager"
	Lead        ProjectRole = "lead"
	Contributor ProjectRole = "contributor"
	Viewer      ProjectRole = "viewer"
	Guest       ProjectRole = "guest"
)

// ProjectMembership is one unbroken membership of a project, with a role or as a guest. Assignments
// name its ID, and being added again gives a new ID, so old assignments do not come back.
type ProjectMembership struct {
	Scope
	Record
	ID          string      `json:"id"`
	User        Person      `json:"user"`
	MemberID    string      `json:"memberId"`
	Role        ProjectRole `json:"role,omitempty"` // empty for a guest
	Removed     bool        `json:"removed,omitempty"`
	AccessEpoch int         `json:"spell,omitempty"` // see Assignment.AccessEpoch

	// GuestTasks are the tasks that a guest is assigned to. They are kept here so that one read
	// tells what the guest may see.
	GuestTasks []GuestTask `json:"-"`
}

// GuestTask is a task that a guest is assigned to.
type GuestTask struct {
	Number      int
	RootNumber  int // the number of its parent task, or its own if it has none
	Done        bool
	AccessEpoch int // the assignment's; it matters only while the task is open
}

// GuestTask returns the task as the project membership of an assigned guest lists it.
func (t *Task) GuestTask(row *Assignment) GuestTask {
	return GuestTask{Number: t.Number, RootNumber: cmp.Or(t.ParentNumber, t.Number), Done: t.Status == Done, AccessEpoch: row.AccessEpoch}
}

// NewProjectMembership returns a project membership that starts now. The role is empty for a guest.
func NewProjectMembership(scope Scope, member *Member, role ProjectRole, now time.Time) *ProjectMembership {
	return &ProjectMembership{Scope: scope, Record: NewRecord(now), ID: NewID(), User: member.User, MemberID: member.ID, Role: role}
}

// ActiveFor reports whether the project membership has not been removed, and was given under this
// membership of the organization. Either may be nil.
func (m *ProjectMembership) ActiveFor(member *Member) bool {
	return m != nil && member != nil && !m.Removed && m.MemberID == member.ID
}

// SetRole changes the role. Becoming a viewer raises AccessEpoch, which ends open assignments,
// except for the organization's admins, who act as managers whatever their project role.
//
// Ceasing to be a viewer raises it too. Otherwise a viewer who was assigned while an admin, and
// lost the assignment with that role, would get it back.
func (m *ProjectMembership) SetRole(role ProjectRole, member *Member) {
	if (role == Viewer) != (m.Role == Viewer) && !member.Role.AtLeast(OrgAdmin) {
		m.AccessEpoch++
	}
	m.Role, m.GuestTasks = role, nil
}

// Remove ends the project membership. The item is kept, so that an assignment cannot bring the
// person back as a guest.
func (m *ProjectMembership) Remove() { m.Removed, m.Role, m.GuestTasks = true, "", nil }
