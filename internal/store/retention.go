package store

import (
	"context"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/table"
)

// Retained reports whether a scope's data is still kept: it is not deleted, or can be restored. A
// worker checks before it writes there, so that a late event does not recreate erased data. If
// erasure begins after the check, the session's commit fails.
func (s *Session) Retained(ctx context.Context, scope domain.Scope) (bool, error) {
	if err := s.Load(ctx, ScopeItems(scope)); err != nil {
		return false, err
	}
	org := Org(scope.Org).In(s)
	if org == nil || !s.retains(org.Deletion, orgKey(scope.Org)) {
		return false, nil
	}
	if scope.Project == "" {
		return true, nil
	}
	project := Project(scope).In(s)
	return project != nil && s.retains(project.Deletion, projectKey(scope)), nil
}

// RetainedTask reads a task together with what Retained needs and any other sources. It returns nil
// if the task is gone or its scope is not retained.
func (s *Session) RetainedTask(ctx context.Context, scope domain.Scope, number int, others ...Source) (*domain.Task, error) {
	if err := s.Load(ctx, ScopeItems(scope), Task(scope, number), Sources(others)); err != nil {
		return nil, err
	}
	if retained, err := s.Retained(ctx, scope); !retained {
		return nil, err
	}
	return Task(scope, number).In(s), nil
}

// ScopeItems is what Retained reads: the scope's organization and project.
func ScopeItems(scope domain.Scope) Source {
	if scope.Project == "" {
		return Org(scope.Org)
	}
	return Sources{Org(scope.Org), Project(scope)}
}

func (s *Session) retains(deletion domain.Deletion, key table.Key) bool {
	if deletion.Restorable(s.Now) {
		s.requireUnchanged(key, nil)
		return true
	}
	return !deletion.Deleted()
}
