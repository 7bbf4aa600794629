package scenario

import (
	"context"
	"slices"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/signoff-pm/signoff/internal/table"
	"github.com/signoff-pm/signoff/internal/test/apitest"
)

// unreadableSockets fails each read of a project's sockets while it is on.
type unreadableSockets struct {
	table.Table
	on atomic.Bool
}

func (u *unreadableSockets) Read(ctx context.Context, keys []table.Key, queries ...table.Query) (table.Result, error) {
	if u.on.Load() && slices.ContainsFunc(queries, func(q table.Query) bool { return q.Prefix == "SOCKET#" }) {
		return table.Result{}, table.ErrUnavailable
	}
	return u.Table.Read(ctx, keys, queries...)
}

func TestTheRelaySkipsSocketsAndWebhooksOnlyWhereThereAreNone(t *testing.T) {
	gate, data := &busGate{}, &unreadableSockets{}
	c := startCrew(t, apitest.WrapBus(gate.wrap), apitest.WrapTable(func(inner table.Table) table.Table { data.Table = inner; return data }))
	aCommentIsFor := func(live, webhooks bool, why string) {
		t.Helper()
		gate.hold()
		c.lead.Comment(c.task, "Hello")
		c.Settle()
		held := gate.open()
		require.Len(t, held, 1)
		assert.Equal(t, map[string]bool{"live": live, "webhooks": webhooks}, held[0].NeededBy, why)
	}
	c.hookUp("task.*")
	c.Settle()
	aCommentIsFor(false, false, "with no socket, and a webhook for other types")

	data.on.Store(true)
	aCommentIsFor(true, true, "if the relay cannot tell")
	data.on.Store(false)

	c.follow(c.ann)
	aCommentIsFor(true, false, "with a socket")

	c.hookUp("comment.created")
	c.Settle()
	aCommentIsFor(true, true, "with both")
}
