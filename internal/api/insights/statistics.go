package insights

import (
	"context"
	"math"
	"strconv"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/rest"
	"github.com/signoff-pm/signoff/internal/store"
)

func prefetchOverview(c *rest.Call, _ *rest.None) store.Source { return store.Overview(c.Scope) }

func overview(_ context.Context, c *rest.Call, _ *rest.None) (*domain.Overview, error) {
	return new(domain.Value(store.Overview(c.Scope).In(c.Store))), nil
}

// UserScore is what one person has done.
type UserScore struct {
	User domain.Person `json:"user"`
	domain.Score
}

func scoresHere(c *rest.Call) store.List[store.UserScore] { return store.Scores(c.Scope, c.Place()) }

func prefetchScores(c *rest.Call, _ *rest.Paging) store.Source { return scoresHere(c) }

// listScores sorts in memory, since counters cannot be a sort key.
func listScores(ctx context.Context, c *rest.Call, in *rest.Paging) (*rest.Page[UserScore], error) {
	var rows []UserScore
	err := scoresHere(c).Each(ctx, c.Store, func(score *store.UserScore) error {
		if score.Score != (domain.Score{}) {
			rows = append(rows, UserScore{User: score.User, Score: score.Score})
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	return rest.PageOf(c, *in, rows, func(row UserScore) string {
		return strconv.FormatInt(math.MaxInt64-max(row.TotalPoints, 0), 10) + row.User.Username
	})
}

func rebuild(_ context.Context, c *rest.Call, _ *rest.None) (*rest.None, error) {
	c.Emit(domain.ProjectRecountRequested, c.Scope.Project, domain.EventData{Name: c.Project.Name})
	return nil, nil
}
