package notifications

import (
	"cmp"
	"context"
	"time"

	"github.com/signoff-pm/signoff/internal/access"
	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/rest"
	"github.com/signoff-pm/signoff/internal/rest/changecursor"
	"github.com/signoff-pm/signoff/internal/store"
)

// NewTicket says what a socket is to carry besides the caller's notifications.
type NewTicket struct {
	Org     string `json:"org,omitempty" format:"slug"`
	Project string `json:"project,omitempty" format:"project-key" doc:"Adds this project's events. Needs org."`
	Cards   bool   `json:"cards,omitempty" doc:"Also adds its cards, as they change. Needs project."`
}

func (in *NewTicket) scope() domain.Scope { return domain.Scope{Org: in.Org, Project: in.Project} }

// prefetchScope names the facts about the caller in the ticket's scope.
func prefetchScope(c *rest.Call, in *NewTicket) store.Source {
	return store.FactsOf(c.Identity.Subject, in.scope())
}

// Ticket opens one WebSocket.
type Ticket struct {
	URL       rest.Secret `json:"url,omitempty" format:"uri" example:"wss://live.example.com/live?ticket=…" doc:"Left out of a replay."`
	ExpiresAt time.Time   `json:"expiresAt"`
	Cursor    string      `json:"cursor,omitempty" example:"c29tZSBjdXJzb3I" doc:"Only with cards: a first cursor of the project's changes. Read the board after getting it."`
}

func createTicket(_ context.Context, c *rest.Call, in *NewTicket) (*Ticket, error) {
	if err := checkScope(c, in.scope()); err != nil {
		return nil, err
	}
	if in.Cards && in.Project == "" {
		return nil, domain.ErrInvalid.At("body.project", "is required with cards")
	}
	// An API key's socket always belongs to its organization, and is erased with it.
	c.Scope = domain.Scope{Org: cmp.Or(in.Org, c.User.ServiceOrg), Project: in.Project}
	token := domain.NewToken()
	ticket := &domain.Ticket{
		Scope: c.Scope, Hash: domain.Hash(token), UserID: c.User.ID, Cards: in.Cards,
		TokenIssuedAt: c.Identity.IssuedAt, ExpiresAt: c.Now.Add(domain.TicketLife),
	}
	store.Tickets.Put(c.Store, ticket)
	c.CreatedAt(c.Server.SocketURL)
	shown := &Ticket{URL: rest.Secret(c.Server.SocketURL + "?ticket=" + token), ExpiresAt: ticket.ExpiresAt}
	if in.Cards {
		shown.Cursor = changecursor.First(c)
	}
	return shown, nil
}

func checkScope(c *rest.Call, scope domain.Scope) error {
	switch f := c.FactsIn(scope); {
	case scope == domain.Scope{}:
		return nil
	case scope.Org == "":
		return domain.ErrInvalid.At("body.org", "is required with a project")
	case !f.InOrg() || (scope.Project != "" && f.Project == nil):
		return domain.ErrNotFound.Saying("There is no such organization or project.")
	case scope.Project == "":
		return nil
	default:
		return access.ReadProject.Check(f)
	}
}
