package projects

import (
	"slices"

	"github.com/signoff-pm/signoff/internal/access"
	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/rest"
	"github.com/signoff-pm/signoff/internal/store"
)

// prefetchProgress is for every route that answers with the project.
func prefetchProgress[In any](c *rest.Call, _ *In) store.Source { return store.Overview(c.Scope) }

// progress counts the tasks that a person sees. The project's overview must have been loaded, and for
// a guest guestParents.
func progress(s *store.Session, f *access.Facts) *domain.Progress {
	if !f.SeesProject() {
		return nil
	}
	if !f.Guest() {
		tasks := domain.Value(store.Overview(f.Project.Scope).In(s)).Tasks
		return &domain.Progress{Total: tasks.Total, Done: tasks.Total - tasks.Open}
	}
	done := guestStates(f)
	var progress domain.Progress
	for _, number := range f.GuestTaskNumbers() {
		isDone, known := done[number]
		progress.Add(isDone || (!known && domain.Value(store.Task(f.Project.Scope, number).In(s)).Status == domain.Done))
	}
	return &progress
}

// guestStates says which of a guest's tasks are done, as far as their membership tells: it has
// their own, and the parent of an open subtask is open.
func guestStates(f *access.Facts) map[int]bool {
	done := map[int]bool{}
	for _, own := range f.OwnGuestTasks() {
		if done[own.Number] = own.Done; !own.Done {
			done[own.RootNumber] = false
		}
	}
	return done
}

// guestParents names the other tasks that a guest sees.
func guestParents(f *access.Facts) store.Source {
	if !f.SeesProject() || !f.Guest() {
		return nil
	}
	done := guestStates(f)
	return store.Tasks(f.Project.Scope, slices.DeleteFunc(f.GuestTaskNumbers(), func(number int) bool { _, known := done[number]; return known }))
}
