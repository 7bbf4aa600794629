package sockets

import (
	"context"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/signoff-pm/signoff/internal/platform/socket"
)

func TestAClientThatFallsBehindIsDroppedAndHoldsUpNobody(t *testing.T) {
	var hub Hub
	slowCtx, dropSlow := context.WithCancel(t.Context())
	quickCtx, dropQuick := context.WithCancel(t.Context())
	quick := make(chan []byte, backlog)
	require.True(t, hub.add("slow", connection{outbox: make(chan []byte, backlog), drop: dropSlow}))
	require.True(t, hub.add("quick", connection{outbox: quick, drop: dropQuick}))

	for range backlog {
		require.NoError(t, hub.Post(t.Context(), "slow", []byte("{}")))
	}
	assert.ErrorIs(t, hub.Post(t.Context(), "slow", []byte("{}")), socket.ErrGone)
	assert.ErrorIs(t, slowCtx.Err(), context.Canceled)
	assert.ErrorIs(t, hub.Post(t.Context(), "unknown", []byte("{}")), socket.ErrGone)

	require.NoError(t, hub.Post(t.Context(), "quick", []byte("hello")))
	assert.Equal(t, "hello", string(<-quick))
	assert.NoError(t, quickCtx.Err())
}
