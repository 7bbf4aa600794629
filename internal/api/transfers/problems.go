package transfers

import (
	"context"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/rest"
)

type problemsQuery struct {
	rest.Paging
	Severity domain.Severity `json:"severity,omitempty" enum:"error,warning,info"`
}

func listProblems(ctx context.Context, c *rest.Call, in *problemsQuery) (*rest.Page[domain.ImportProblem], error) {
	variant := c.Filters() + c.Import.Check.Plan.ID // a new check has other problems
	position, err := c.Position(in.Cursor, variant)
	if err != nil {
		return nil, err
	}
	severities := domain.Severities
	if in.Severity != "" {
		severities = []domain.Severity{in.Severity}
	}
	problems, next, err := c.Store.ProblemsPage(ctx, c.Import, severities, position, in.Size())
	return &rest.Page[domain.ImportProblem]{Items: sliceOrEmpty(problems), NextCursor: c.Cursor(next, variant)}, err
}
