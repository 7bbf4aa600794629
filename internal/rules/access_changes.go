package rules

import (
	"context"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/store"
)

// NoteOrgAccessChange records that the session's change may end a person's
// assignments in an organization.
func NoteOrgAccessChange(s *store.Session, org *domain.Org, userID string) {
	org.AccessChanges.Add(userID, s.Now)
	store.Orgs.Put(s, org)
}

// NoteProjectAccessChange is NoteOrgAccessChange for one project.
func NoteProjectAccessChange(s *store.Session, project *domain.Project, userID string) {
	project.AccessChanges.Add(userID, s.Now)
	store.Projects.Put(s, project)
}

// AccessChangeOf loads a person's access change in an organization or project, zero if there is none.
func AccessChangeOf(ctx context.Context, s *store.Session, scope domain.Scope, userID string) (domain.AccessChange, error) {
	if scope.Project == "" {
		org, err := store.Org(scope.Org).Get(ctx, s)
		return domain.Value(org).AccessChanges.Of(userID), err
	}
	project, err := store.Project(scope).Get(ctx, s)
	return domain.Value(project).AccessChanges.Of(userID), err
}

// ClearAccessChange removes an access change from a loaded organization or project, unless a newer
// one has replaced it.
func ClearAccessChange(s *store.Session, scope domain.Scope, change domain.AccessChange) {
	s.WithoutEvent()
	if scope.Project == "" {
		if org := store.Org(scope.Org).In(s); org.AccessChanges.Remove(change) {
			store.Orgs.Put(s, org)
		}
	} else if project := store.Project(scope).In(s); project.AccessChanges.Remove(change) {
		store.Projects.Put(s, project)
	}
}
