package access_test

import (
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/signoff-pm/signoff/internal/access"
	"github.com/signoff-pm/signoff/internal/domain"
)

func TestWhatEachPersonMayDoToATask(t *testing.T) {
	const running = "update delete status reorder complete cancel lock assign transfer createSubtask comment attach"
	for name, c := range map[string]struct {
		who  *access.Facts
		want string
	}{
		"no part in the project":   {member(""), ""},
		"a viewer":                 {member(domain.Viewer), "comment attach"},
		"another lead":             {member(domain.Lead), "comment attach"},
		"its owner, a lead":        {owning(member(domain.Lead)), running},
		"its owner, demoted":       {owning(member(domain.Contributor)), "comment attach"},
		"its owner in open mode":   {with(owning(member(domain.Contributor)), openMode), running},
		"a manager":                {member(domain.Manager), running + " waive"},
		"an admin with no role":    {someone(domain.OrgAdmin, ""), running + " waive"},
		"a read-only manager":      {someone(domain.OrgReadonly, domain.Manager), ""},
		"an assignee":              {assigned(member(domain.Contributor)), "status reorder createReport comment attach"},
		"a guest":                  {assigned(member("")), "status reorder createReport comment attach"},
		"an assignee in open mode": {with(assigned(member(domain.Contributor)), openMode), "update status reorder complete createReport comment attach"},
		"a manager, once done":     {with(member(domain.Manager), done), "status reorder reopen comment"},
		"a manager, while locked":  {with(member(domain.Manager), func(f *access.Facts) { f.Task.Locked = true }), "unlock comment"},
		"a manager, while paused":  {with(member(domain.Manager), func(f *access.Facts) { f.Project.Status = domain.Paused }), "comment attach"},
		"a manager, archived":      {with(member(domain.Manager), func(f *access.Facts) { f.Project.Archived = true }), ""},
	} {
		allowed := access.OnTask.Allowed(c.who)
		assert.ElementsMatch(t, strings.Fields(c.want), allowed, name)
		for _, action := range access.OnTask {
			assert.Equal(t, slices.Contains(allowed, action.Name), action.Check(c.who) == nil, "%s: %s", name, action.Name)
		}
	}
}

// An earlier refusal must not give away the state that a later one would tell of.
func TestRefusalsComeInOrder(t *testing.T) {
	f := assigned(member(domain.Contributor))
	f.Project.DeletedAt, f.Project.Archived, f.Project.Status = &now, true, domain.Paused
	f.Task.Locked, f.Task.Start, f.Task.Open = true, "2027-03-02", 1

	for _, step := range []struct {
		want *domain.Error
		next func()
	}{
		{domain.ErrNotFound, func() { f.Project.DeletedAt = nil }},
		{domain.ErrForbidden, func() { f.ProjectMembership.Role = domain.Manager }},
		{domain.ErrArchived, func() { f.Project.Archived = false }},
		{domain.ErrNotRunning, func() { f.Project.Status = domain.Running }},
		{domain.ErrLocked, func() { f.Task.Locked = false }},
		{domain.ErrNotStarted, func() { f.Now = f.Now.Add(12 * time.Hour) }},
		{domain.ErrOpenChildren, func() { f.Task.Open = 0 }},
		{domain.ErrReportsMissing, func() { f.Task.Assignments[0].Approved = true }},
	} {
		require.ErrorIs(t, access.CompleteTask.Check(f), step.want)
		step.next()
	}
	assert.NoError(t, access.CompleteTask.Check(f))
}

func TestNobodyReviewsTheirOwnReport(t *testing.T) {
	f := assigned(someone(domain.OrgOwner, domain.Manager))
	f.Report = f.Task.Submit(f.Project, f.Member, "Draft", "Done.", now)
	assert.ErrorIs(t, access.ApproveReport.Check(f), domain.ErrOwnReport)
	assert.ErrorIs(t, access.RejectReport.Check(f), domain.ErrOwnReport)

	f.Report.Author = other
	assert.NoError(t, access.ApproveReport.Check(f))
}

func TestAMoveOnTheBoardNeedsTheRightsOfWhatItAmountsTo(t *testing.T) {
	for name, c := range map[string]struct {
		who  *access.Facts
		to   domain.TaskStatus
		want error
	}{
		"an assignee starts":       {assigned(member(domain.Contributor)), domain.InProgress, nil},
		"an assignee completes":    {assigned(member(domain.Contributor)), domain.Done, domain.ErrForbidden},
		"an assignee reopens":      {with(assigned(member(domain.Contributor)), done), domain.Pending, domain.ErrForbidden},
		"a manager reopens":        {with(member(domain.Manager), done), domain.Pending, nil},
		"a manager skips a report": {assigned(member(domain.Manager)), domain.Done, domain.ErrReportsMissing},
		"a manager fakes a review": {member(domain.Manager), domain.UnderReview, domain.ErrTransition},
		"someone else starts":      {member(domain.Lead), domain.InProgress, domain.ErrForbidden},
	} {
		assert.ErrorIs(t, c.who.CheckMove(c.who.Project.Workflow.First(c.to)), c.want, name)
	}
}

func TestAnOwnerMayDeleteATaskOnlyWhileItIsNew(t *testing.T) {
	after := func(f *access.Facts, wait time.Duration) error {
		f.Now = now.Add(wait)
		return access.DeleteTask.Check(f)
	}
	assert.NoError(t, after(owning(member(domain.Lead)), 12*time.Hour))
	assert.ErrorIs(t, after(owning(member(domain.Lead)), 12*time.Hour+time.Millisecond), domain.ErrDeleteWindow)
	assert.NoError(t, after(member(domain.Manager), 1000*time.Hour))
}

func TestAnAPIKeyThatIsAnAdminManagesNoAccess(t *testing.T) {
	person, key := someone(domain.OrgAdmin, ""), someone(domain.OrgAdmin, "")
	key.User.ServiceOrg = "acme"
	for _, action := range []*access.Action{access.CreateInvite, access.CreateAPIKey, access.CreateWebhook, access.UpdateMember} {
		assert.NoError(t, action.Check(person))
		assert.ErrorIs(t, action.Check(key), domain.ErrForbidden)
	}
	assert.NoError(t, access.CreateProject.Check(key))
}
