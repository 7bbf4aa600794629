package access_test

import (
	"time"

	"github.com/signoff-pm/signoff/internal/access"
	"github.com/signoff-pm/signoff/internal/domain"
)

var now = time.Date(2027, time.March, 1, 12, 0, 0, 0, time.UTC)

// someone returns the facts about a member of an organization, in a running
// project with one open task that another person owns. The project role is empty for none.
func someone(orgRole domain.OrgRole, role domain.ProjectRole) *access.Facts {
	scope := domain.Scope{Org: "acme", Project: "WEB"}
	user := &domain.User{Person: domain.Person{ID: "me", Username: "me"}}
	f := &access.Facts{
		Now: now, User: user, Org: &domain.Org{Slug: "acme"}, Member: domain.NewMember("acme", user, orgRole, now),
		Project: &domain.Project{Scope: scope, Status: domain.Running, Mode: domain.Reviewed, Timezone: "UTC", Workflow: domain.DefaultWorkflow()},
		Task: &domain.Task{
			Scope: scope, Record: domain.NewRecord(now), Number: 7, Status: domain.Pending, ColumnID: "pending", Owner: other,
		},
		Parent: &domain.Node{},
	}
	if role != "" {
		f.ProjectMembership = domain.NewProjectMembership(scope, f.Member, role, now)
	}
	return f
}

var other = domain.Person{ID: "other", Username: "other"}

func member(role domain.ProjectRole) *access.Facts { return someone(domain.OrgMember, role) }

// assigned puts the person on the task, as a guest if they have no project role.
func assigned(f *access.Facts) *access.Facts {
	guest := f.ProjectMembership == nil
	if guest {
		f.ProjectMembership = domain.NewProjectMembership(f.Project.Scope, f.Member, "", now)
	}
	if err := f.Task.Assign(f.NewAssignment()); err != nil {
		panic(err)
	}
	if guest {
		f.ProjectMembership.GuestTasks = []domain.GuestTask{f.Task.GuestTask(f.Task.Assignment(f.User.ID))}
	}
	return f
}

func owning(f *access.Facts) *access.Facts {
	f.Task.Owner = f.User.Person
	return f
}

func with(f *access.Facts, change func(*access.Facts)) *access.Facts {
	change(f)
	return f
}

func openMode(f *access.Facts) { f.Project.Mode = domain.Open }
func done(f *access.Facts)     { f.Task.Status, f.Task.ColumnID = domain.Done, "done" }
