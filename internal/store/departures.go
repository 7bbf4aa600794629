package store

import (
	"context"

	"github.com/signoff-pm/signoff/internal/domain"
)

// DepartOrg notes that the session may end a person's assignments in an organization.
func (s *Session) DepartOrg(org *domain.Org, userID string) {
	org.AccessChanges.Add(userID, s.Now)
	Orgs.Put(s, org)
}

// DepartProject notes that the session may end a person's assignments in a project.
func (s *Session) DepartProject(project *domain.Project, userID string) {
	project.AccessChanges.Add(userID, s.Now)
	Projects.Put(s, project)
}

// Departure loads a person's departure from an organization or project, zero if none is noted.
func (s *Session) Departure(ctx context.Context, scope domain.Scope, userID string) (domain.AccessChange, error) {
	if scope.Project == "" {
		org, err := Org(scope.Org).Get(ctx, s)
		return domain.Value(org).AccessChanges.Of(userID), err
	}
	project, err := Project(scope).Get(ctx, s)
	return domain.Value(project).AccessChanges.Of(userID), err
}

// Forget stages taking a departure off a loaded organization or project, unless a
// newer one has replaced it.
func (s *Session) Forget(scope domain.Scope, change domain.AccessChange) {
	s.WithoutEvent()
	if scope.Project == "" {
		if org := Org(scope.Org).In(s); org.AccessChanges.Remove(change) {
			Orgs.Put(s, org)
		}
	} else if project := Project(scope).In(s); project.AccessChanges.Remove(change) {
		Projects.Put(s, project)
	}
}

// EndLapsed stages the end of an assignment that is no longer in force, as a
// change of its own, whatever state its task and project are in. A done task
// keeps its assignees, and they their points.
//
// The person's standing must not have been read before the task, or a new
// assignment without its new seat would look ended.
func (s *Session) EndLapsed(ctx context.Context, task *domain.Task, userID string) error {
	row := task.Assignment(userID)
	if task.Status == domain.Done || row == nil || !row.Active {
		return nil
	}
	if err := s.Load(ctx, FactsOf(userID, task.Scope)); err != nil {
		return err
	}
	facts := s.Facts(userID, task.Scope)
	if facts.Assigned(task) {
		return nil
	}
	if err := s.Unassign(ctx, facts.Project, task, userID); err != nil {
		return err
	}
	task.Touch(s.Now)
	s.Emit(task.Scope, domain.TaskUnassigned, nil, task.Key(), domain.EventData{Users: []domain.Person{row.User}, Task: task.Ref()})
	return s.SaveTask(task)
}
