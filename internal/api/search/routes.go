// Package search serves the search of an organization.
//
// Postings only say which documents to look at. Rights and the present text are checked on each, so
// an index that lags can miss a document, and never shows one wrongly.
package search

import (
	"github.com/signoff-pm/signoff/internal/access"
	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/rest"
)

// Routes returns the group's routes.
func Routes() []rest.Route {
	return []rest.Route{
		rest.Get(rest.OrgPath+"/search", "search", "Search projects, tasks, reports and comments", access.ReadInOrg, search, prefetchProject).
			Noting("An exact key comes first, then matches in titles, then the rest, each newest first. It holds only what the caller may read, and may lag a moment.").
			Failing(domain.ErrBadCursor, domain.ErrIndexing, domain.ErrForbidden),
	}
}
