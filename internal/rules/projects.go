package rules

import (
	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/store"
)

// SetProjectRole gives a member a role in a project. An active project
// membership keeps its assignments, and any other is replaced by a new one. It
// must have been loaded.
func SetProjectRole(s *store.Session, scope domain.Scope, member *domain.Member, role domain.ProjectRole) *domain.ProjectMembership {
	membership := store.ProjectMembership(scope, member.User.ID).In(s)
	if membership.ActiveFor(member) {
		if role == domain.Viewer {
			NoteProjectAccessChange(s, store.Project(scope).In(s), member.User.ID)
		}
		membership.SetRole(role, member)
		membership.Touch(s.Now)
	} else {
		membership = domain.NewProjectMembership(scope, member, role, s.Now)
	}
	store.ProjectMemberships.Put(s, membership)
	return membership
}

// Transfer makes a member the project's owner, and a manager. Their project
// membership must have been loaded.
func Transfer(s *store.Session, project *domain.Project, to *domain.Member, actor *domain.Person) {
	changes := domain.OwnerChange("owner", project.Owner, to.User)
	project.SetOwner(to)
	project.Touch(s.Now)
	store.Projects.Put(s, project)
	SetProjectRole(s, project.Scope, to, domain.Manager)
	s.Emit(project.Scope, domain.ProjectTransferred, actor, project.Project,
		domain.EventData{Name: project.Name, Changes: changes, Users: []domain.Person{to.User}})
}
