package bolt

import (
	"path/filepath"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/signoff-pm/signoff/internal/table"
)

func TestBackgroundCommitsWaitForAPauseAndShareATransaction(t *testing.T) {
	db := open(t, filepath.Join(t.TempDir(), "table.db"))
	db.background.longestWait = time.Hour
	before := lastTransaction(t, db)
	requestDone := db.background.holdBack()

	const workers = 3
	var running sync.WaitGroup
	for i := range workers {
		running.Go(func() { assert.NoError(t, db.Commit(InBackground(t.Context()), []table.Write{card(i, 0)})) })
	}
	require.Eventually(t, func() bool {
		db.background.mu.Lock()
		defer db.background.mu.Unlock()
		return len(db.background.changes) == workers
	}, time.Minute, time.Millisecond)
	require.NoError(t, db.Commit(t.Context(), []table.Write{card(9, 0)}))
	assert.Len(t, cards(t, db, 5), 1, "a request's commit neither waits for them nor carries them")

	requestDone()
	running.Wait()
	assert.Len(t, cards(t, db, 5), workers+1)
	assert.Equal(t, before+2, lastTransaction(t, db))
}

func TestBackgroundCommitsLandWhileRequestsNeverPause(t *testing.T) {
	db := open(t, filepath.Join(t.TempDir(), "table.db"))
	defer db.background.holdBack()()
	require.NoError(t, db.Commit(InBackground(t.Context()), []table.Write{card(1, 0)}))
	assert.Len(t, cards(t, db, 5), 1)
}
