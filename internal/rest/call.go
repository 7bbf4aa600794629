package rest

import (
	"context"
	"net/http"
	"net/netip"
	"strings"
	"time"

	"github.com/signoff-pm/signoff/internal/access"
	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/store"
)

// Call is one attempt at a request.
type Call struct {
	// Facts holds the caller's profile and memberships, and all that the URL names. It is nil
	// until they are loaded, which is before any handler runs.
	*access.Facts

	Server   *Server
	Store    *store.Session
	Identity Identity
	Arrived  time.Time  // by the wall clock, which ids go by
	Source   netip.Addr // the caller's network address
	Scope    domain.Scope
	Params   Params

	route     *Route
	host      string
	header    http.Header
	arguments []argument
	path      string // in its canonical spelling
	query     object // without its paging
	filters   string // the same, as text
	version   int    // of the innermost thing that the URL names; zero if it has none

	idempotencyKey, fingerprint string
	location, setCookie         string
	afterCommit                 func(context.Context) error

	retryState *[]any // shared by all attempts; see RetryState
}

// Emit stages the event of the caller's change.
func (c *Call) Emit(kind domain.EventType, subjectID string, data domain.EventData) {
	c.Store.Emit(c.Scope, kind, &c.User.Person, subjectID, data)
}

// Created sets the Location of a new thing under the request's own path.
func (c *Call) Created(id string) { c.location = c.path + "/" + id }

// CreatedAt sets the Location of a new thing that lives elsewhere.
func (c *Call) CreatedAt(path string) { c.location = path }

// AfterCommit runs a step outside the table once the change is committed, before the answer. It may
// fail or never run, so a worker must do the same from the change's event.
func (c *Call) AfterCommit(step func(context.Context) error) { c.afterCommit = step }

// SourceQuota returns the quota of the caller's network address at a rate, and none for loopback.
// IPv6 addresses count by their /64, since one subscriber has all of it.
func (c *Call) SourceQuota(rate domain.Rate) store.Quotas {
	const subscriberBits = 64
	addr := c.Source.Unmap()
	if !addr.IsValid() || addr.IsLoopback() {
		return nil
	}
	network, _ := addr.Prefix(min(addr.BitLen(), subscriberBits)) // the length fits the address
	return store.Quotas{{Rate: rate, Subject: network.String()}}
}

// FactsIn returns the facts about the caller in a scope, which must have been loaded.
func (c *Call) FactsIn(scope domain.Scope) *access.Facts {
	facts := c.Store.Facts(c.User.ID, scope)
	facts.PlatformAdmin = c.PlatformAdmin
	return facts
}

func (c *Call) authorize(ctx context.Context, action *access.Action) error {
	if action.Effect == access.Open {
		return nil
	}
	if err := c.Check(ctx, action); err != nil {
		return err
	}
	return c.checkIfMatch()
}

// Check returns why the caller may not take an action, or nil. The route's own has been checked.
func (c *Call) Check(ctx context.Context, action *access.Action) error {
	if action.NeedsParent {
		node := c.node()
		if err := c.Store.Load(ctx, store.Above(node)); err != nil {
			return err
		}
		c.Parent = c.Store.Above(node)
	}
	return action.Check(c.Facts)
}

func (c *Call) node() domain.Node {
	if c.Task != nil {
		return c.Task.Node()
	}
	return c.Section.Node()
}

func bearer(header http.Header) string {
	scheme, token, _ := strings.Cut(strings.TrimSpace(header.Get("Authorization")), " ")
	if !strings.EqualFold(scheme, "Bearer") {
		return ""
	}
	return strings.TrimSpace(token)
}
