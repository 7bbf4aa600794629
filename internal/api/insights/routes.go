// Package insights serves what has happened: activity, the audit log and statistics.
package insights

import (
	"net/http"

	"github.com/signoff-pm/signoff/internal/access"
	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/rest"
)

// Routes returns the group's routes.
func Routes() []rest.Route {
	const project = rest.ProjectPath
	scores := func(path, id, summary string) rest.Route {
		return rest.Get(path+"/statistics", id, summary, access.ReadAsProjectMember, listScores, prefetchScores).Failing(domain.ErrBadCursor)
	}
	return []rest.Route{
		rest.List(project+"/activity", "listProjectActivity", "List a project's events, newest first", access.ReadAsProjectMember, projectActivity),
		rest.List(rest.TaskPath+"/activity", "listTaskActivity", "List a task's events, newest first", access.ReadTask, taskActivity, prefetchDiscussion),
		rest.List(rest.OrgPath+"/audit", "listAudit", "List all of an organization's events, newest first", access.ReadAsAdmin, audit),

		rest.Get(project+"/overview", "getOverview", "Count a project's tasks and reports", access.ReadAsProjectMember, overview, prefetchOverview),
		scores(project, "listProjectScores", "List the scores in a project, most points first"),
		scores(project+"/phases/{phaseId}", "listPhaseScores", "List the scores in a phase, most points first"),
		scores(project+"/collections/{collectionId}", "listCollectionScores", "List the scores in a collection, most points first"),
		rest.Post(project+"/statistics/rebuild", "rebuildStatistics", "Rebuild the statistics, summaries and search index from the work", access.Recount, rebuild).
			Noting("The work goes on after the answer.").Answering(http.StatusAccepted),
	}
}
