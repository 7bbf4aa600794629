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

// parsedText is the text that a request last parsed.
type parsedText struct {
	markdown  string
	usernames []string
}

// findMentions parses a text once, though the prefetch and each attempt ask for its mentions.
func findMentions(c *rest.Call, markdown string) []string {
	parsed := rest.RetryState[parsedText](c)
	if parsed.markdown != markdown {
		*parsed = parsedText{markdown, mention.Find(markdown)}
	}
	return parsed.usernames
}

// prefetchMentions returns the first step of looking up those whom a text mentions.
func prefetchMentions(c *rest.Call, markdown string) store.Source {
	if names := findMentions(c, markdown); len(names) <= domain.MaxMentions {
		return reservations(names)
	}
	return nil
}

func reservations(usernames []string) store.Source {
	return store.ForEach(usernames, func(name string) store.Source { return store.Username(name) })
}

// resolveMentions returns those whom a text mentions and who can see the thread.
func resolveMentions(ctx context.Context, c *rest.Call, markdown string) ([]domain.Person, error) {
	names := findMentions(c, markdown)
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
		return !c.Store.Facts(person.ID, c.Scope).SeesThread(c.Task, c.Report)
	}), nil
}
