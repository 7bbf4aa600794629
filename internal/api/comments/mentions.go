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

// prefetchMentions returns the first step of looking up those whom a text mentions.
func prefetchMentions(markdown string) store.Source {
	if names := mention.Find(markdown); len(names) <= domain.MaxMentions {
		return reservations(names)
	}
	return nil
}

func reservations(usernames []string) store.Source {
	return store.ForEach(usernames, func(name string) store.Source { return store.Username(name) })
}

// resolveMentions returns those whom a text mentions and who can see the thread.
func resolveMentions(ctx context.Context, c *rest.Call, markdown string) ([]domain.Person, error) {
	names := mention.Find(markdown)
	if len(names) > domain.MaxMentions {
		return nil, domain.ErrInvalid.At("body.content", fmt.Sprintf("must have at most %d mentions", domain.MaxMentions))
	}
	if err := c.Store.Load(ctx, reservations(names)); err != nil {
		return nil, err
	}
	var named []domain.Person
	for _, name := range names {
		if reservation := store.Username(name).In(c.Store); reservation != nil {
			named = append(named, reservation.Person)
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
