package comments

import (
	"context"
	"fmt"
	"slices"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/domain/mention"
	"github.com/signoff-pm/signoff/internal/rest"
	"github.com/signoff-pm/signoff/internal/store"
)

// mentions are the usernames in a comment's text.
type mentions []string

// find reads them, and returns the first step of looking them up.
func (m *mentions) find(markdown string) store.Source {
	if *m = mention.Find(markdown); len(*m) > domain.MaxMentions {
		return nil
	}
	return store.ForEach(*m, func(name string) store.Source { return store.Username(name) })
}

// resolve returns those who are named and can see the thread.
func (m *mentions) resolve(ctx context.Context, c *rest.Call) ([]domain.Person, error) {
	if len(*m) > domain.MaxMentions {
		return nil, domain.ErrInvalid.At("body.content", fmt.Sprintf("must have at most %d mentions", domain.MaxMentions))
	}
	var named []domain.Person
	for _, name := range *m {
		if holder := store.Username(name).In(c.Store); holder != nil {
			named = append(named, holder.Person)
		}
	}
	if err := c.Store.Load(ctx, store.FactsOfAll(named, c.Scope)); err != nil {
		return nil, err
	}
	return slices.DeleteFunc(named, func(person domain.Person) bool {
		f := c.Store.Facts(person.ID, c.Scope)
		return !f.SeesTask(c.Task.Number) || (c.Report != nil && !f.SeesReport(c.Task, c.Report.Author))
	}), nil
}
