// Package plan serves phases and collections. They differ only in their level,
// so one set of handlers serves both, as sections.
package plan

import (
	"github.com/signoff-pm/signoff/internal/access"
	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/rest"
)

// Routes returns the group's routes.
func Routes() []rest.Route {
	const (
		phases     = rest.ProjectPath + "/phases"
		phase      = phases + "/{phaseId}"
		collection = rest.ProjectPath + "/collections/{collectionId}"
	)
	badDates := []*domain.Error{domain.ErrOutsideParent, domain.ErrChildrenOutside}
	return []rest.Route{
		rest.Create(phases, "createPhase", "Create a phase", access.CreatePhase, create).Failing(domain.ErrOutsideParent),
		rest.List(phases, "listPhases", "List the phases: open first, then by start date", access.ReadProject, list),
		rest.Get(phase, "getPhase", "Read a phase", access.ReadProject, get, prefetchCounts),
		rest.Patch(phase, "updatePhase", "Edit a phase", access.UpdateSection, update, prefetchCounts).Failing(badDates...),
		rest.Delete(phase, "deletePhase", "Delete an empty phase", access.DeleteSection, remove),
		rest.Post(phase+"/complete", "completePhase", "Complete a phase", access.CompleteSection, complete, prefetchCounts),
		rest.Post(phase+"/reopen", "reopenPhase", "Reopen a phase", access.ReopenSection, reopen, prefetchCounts),

		rest.Create(phase+"/collections", "createCollection", "Create a collection", access.CreateCollection, create).
			Failing(domain.ErrOutsideParent),
		rest.List(phase+"/collections", "listCollections", "List a phase's collections: open first, then by start date", access.ReadProject, list),
		rest.List(rest.ProjectPath+"/collections", "listAllCollections", "List the collections of all phases, oldest first", access.ReadProject, listAllCollections),
		rest.Get(collection, "getCollection", "Read a collection", access.ReadProject, get, prefetchCounts),
		rest.Patch(collection, "updateCollection", "Edit a collection", access.UpdateSection, update, prefetchCounts).Failing(badDates...),
		rest.Delete(collection, "deleteCollection", "Delete an empty collection", access.DeleteSection, remove),
		rest.Post(collection+"/complete", "completeCollection", "Complete a collection", access.CompleteSection, complete, prefetchCounts),
		rest.Post(collection+"/reopen", "reopenCollection", "Reopen a collection", access.ReopenSection, reopen, prefetchCounts),
	}
}
