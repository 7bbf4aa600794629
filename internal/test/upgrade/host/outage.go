package main

import (
	"context"
	"net/http"
	"slices"

	"github.com/signoff-pm/signoff/internal/store"
	"github.com/signoff-pm/signoff/internal/table"
)

// outage is a table that serves requests, and lets no worker write. No event can then have an effect.
type outage struct {
	table.Table
	relayToo bool // the outbox looks empty
}

func inRequest(ctx context.Context) bool { return ctx.Value(http.ServerContextKey) != nil }

func (o outage) Read(ctx context.Context, keys []table.Key, queries ...table.Query) (table.Result, error) {
	if o.relayToo && !inRequest(ctx) && len(queries) > 0 && queries[0].Index == table.Due {
		return table.Result{Pages: make([]table.Page, len(queries))}, nil
	}
	return o.Table.Read(ctx, keys, queries...)
}

// Commit lets release 1's relay mark an event as sent, which it does by writing it again.
func (o outage) Commit(ctx context.Context, writes []table.Write) error {
	other := func(w table.Write) bool { return w.Put == nil || w.Put.Kind != store.KindEvent }
	if !inRequest(ctx) && slices.ContainsFunc(writes, other) {
		return table.ErrUnavailable
	}
	return o.Table.Commit(ctx, writes)
}
