package store

import (
	"context"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/table"
)

// ProblemsPerItem keeps an item near 8 KB.
const ProblemsPerItem = 50

// problemItemsPerPage bounds what one page reads. A running import leaves items with few problems.
const problemItemsPerPage = 25

// ImportProblems are some problems of one severity. They are stored under the id of a check's plan, so
// those of an outdated check are never shown, and expire.
type ImportProblems struct {
	domain.Scope
	PlanID    string                 `json:"planId"`
	CreatedAt time.Time              `json:"createdAt"` // the import's
	Running   bool                   `json:"running,omitempty"`
	Index     int                    `json:"index"` // its order among the check's, or among those found in running
	Problems  []domain.ImportProblem `json:"problems"`
}

var importProblems = &Kind[ImportProblems]{name: "import-problems", bookkeeping: true, place: func(p *ImportProblems) table.Item {
	stage := "CHECK"
	if p.Running {
		stage = "RUN"
	}
	return importItem(p.Scope, problemsPrefix(p.PlanID, p.Problems[0].Severity)+join(stage, padded(p.Index)), p.CreatedAt)
}}

func problemsPrefix(planID string, severity domain.Severity) string {
	return prefix("PROBLEMS", planID, strconv.Itoa(slices.Index(domain.Severities, severity)))
}

// WriteProblems stores the problems that a check has found, at once and outside any transaction.
func (s *Store) WriteProblems(ctx context.Context, items []*ImportProblems) error {
	session := s.Begin()
	for _, item := range items {
		importProblems.stage(session, item)
	}
	return s.table.Batch(ctx, session.staged())
}

// AddProblems stages what a running import has found in one commit, which takes a write for each severity.
func (s *Session) AddProblems(i *domain.Import, problems []domain.ImportProblem) {
	items := map[domain.Severity]*ImportProblems{}
	for _, problem := range problems {
		if items[problem.Severity] == nil {
			items[problem.Severity] = &ImportProblems{
				Scope: i.Scope, PlanID: i.Check.Plan.ID, CreatedAt: i.CreatedAt, Running: true, Index: int(i.Progress.Commits),
			}
		}
		items[problem.Severity].Problems = append(items[problem.Severity].Problems, problem)
		i.Progress.Problems.Add(problem.Severity)
	}
	for _, item := range items {
		importProblems.stage(s, item)
	}
}

// ProblemsPage returns up to limit of an import's problems of some severities, the gravest first, and
// the position of the next page. A position is the key of the last whole item that was returned, and
// how many problems of the following item were.
func (s *Session) ProblemsPage(ctx context.Context, i *domain.Import, severities []domain.Severity, position string, limit int) (page []domain.ImportProblem, next string, err error) {
	list := importProblems.list()
	for _, severity := range severities {
		list.queries = append(list.queries, table.Query{PK: scopePK(i.Scope, importsPart), Prefix: problemsPrefix(i.Check.Plan.ID, severity)})
	}
	after, digits, _ := strings.Cut(position, " ")
	behind, _ := strconv.Atoi(digits) // zero at the start of an item
	items, next, err := list.From(after, problemItemsPerPage).Page(ctx, s, Pick[ImportProblems]{})
	for _, item := range items {
		behind = max(0, min(behind, len(item.Problems)))
		if room := limit - len(page); len(item.Problems)-behind > room {
			return append(page, item.Problems[behind:behind+room]...), after + " " + strconv.Itoa(behind+room), nil
		}
		page, after, behind = append(page, item.Problems[behind:]...), importProblems.Of(item).key.SK, 0
	}
	return page, next, err
}
