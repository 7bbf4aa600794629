package access_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/signoff-pm/signoff/internal/access"
	"github.com/signoff-pm/signoff/internal/domain"
)

func TestAnAssignmentDoesNotComeBackWithTheRightToIt(t *testing.T) {
	for name, c := range map[string]struct {
		loseAndRegain func(*access.Facts)
		keptIfDone    bool
	}{
		"a viewer": {func(f *access.Facts) {
			f.ProjectMembership.SetRole(domain.Viewer, f.Member)
			f.ProjectMembership.SetRole(domain.Contributor, f.Member)
		}, true},
		"read-only in the organization": {func(f *access.Facts) {
			f.Member.SetRole(domain.OrgReadonly)
			f.Member.SetRole(domain.OrgMember)
		}, true},
		"read-only on the platform": {func(f *access.Facts) {
			f.User.SetPlatformRole(domain.PlatformReadonly)
			f.User.SetPlatformRole(domain.PlatformUser)
		}, true},
		"out of the project": {func(f *access.Facts) {
			f.ProjectMembership = domain.NewProjectMembership(f.Project.Scope, f.Member, domain.Contributor, now)
		}, false},
		"out of the organization": {func(f *access.Facts) { f.Member = domain.NewMember("acme", f.User, domain.OrgMember, now) }, false},
	} {
		f := assigned(member(domain.Contributor))
		require.True(t, f.Assigned(f.Task), name)
		c.loseAndRegain(f)
		assert.False(t, f.Assigned(f.Task), name)
		done(f)
		assert.Equal(t, c.keptIfDone, f.Assigned(f.Task), "%s, on a done task", name)
	}

	promoted := assigned(member(domain.Contributor))
	promoted.ProjectMembership.SetRole(domain.Lead, promoted.Member)
	assert.True(t, promoted.Assigned(promoted.Task))
}

func TestJoiningAgainRevivesNoProjectRole(t *testing.T) {
	f := member(domain.Manager)
	f.Member = domain.NewMember("acme", f.User, domain.OrgMember, now)
	assert.Empty(t, f.Role())
	assert.False(t, f.SeesProject())
	assert.Contains(t, f.Unassignable(), "must be added again")
}

func TestAGuestSeesTheirTaskAndItsParentWhileAssigned(t *testing.T) {
	f := assigned(with(member(""), func(f *access.Facts) { f.Task.ParentNumber = 3 }))
	assert.Equal(t, domain.Guest, f.Role())
	for number, want := range map[int]bool{7: true, 3: true, 4: false} {
		assert.Equal(t, want, f.SeesTask(number), "task %d", number)
	}

	f.Member.SetRole(domain.OrgReadonly)
	assert.False(t, f.SeesTask(7))
	assert.Empty(t, f.GuestTaskNumbers())
}

func TestAGuestsViewOfAnEventNamesNoOtherAssignee(t *testing.T) {
	f := assigned(member(""))
	me, both := []domain.Person{f.User.Person}, []domain.Person{other, f.User.Person}
	assignedTo := func(number int, users ...domain.Person) domain.Event {
		return domain.Event{Type: domain.TaskAssigned, Data: domain.EventData{Users: users, Task: &domain.TaskRef{Number: number, Assignees: both}}}
	}

	original := assignedTo(7, both...)
	shown, visible := f.Event(original, nil)
	require.True(t, visible)
	assert.Equal(t, me, shown.Data.Users)
	assert.Equal(t, me, shown.Data.Task.Assignees)
	assert.Equal(t, []domain.Person{other, f.User.Person}, original.Data.Task.Assignees, "others are shown the same event")

	for name, event := range map[string]domain.Event{
		"another's assignment": assignedTo(7, other), "another task": assignedTo(8, me...), "no task": {Type: domain.ProjectUpdated},
	} {
		_, visible := f.Event(event, nil)
		assert.False(t, visible, name)
	}
}

func TestWhoSeesAReport(t *testing.T) {
	me := member("").User.Person
	for name, c := range map[string]struct {
		who    *access.Facts
		author domain.Person
		want   bool
	}{
		"its author":              {assigned(member(domain.Contributor)), me, true},
		"its author, unassigned":  {member(domain.Contributor), me, false},
		"a fellow assignee":       {assigned(member(domain.Contributor)), other, false},
		"the task's owner":        {owning(member(domain.Lead)), other, true},
		"the parent task's owner": {with(member(domain.Lead), func(f *access.Facts) { f.Task.ParentOwner = me.ID }), other, true},
		"another lead":            {member(domain.Lead), other, false},
		"a manager":               {member(domain.Manager), other, true},
	} {
		assert.Equal(t, c.want, c.who.SeesReport(c.who.Task, c.author), name)
	}
}
