// Package bolt is the table port on an embedded bbolt file, behind signoff
// serve and quick tests. It refuses whatever DynamoDB would refuse, and its
// indexes hold only what DynamoDB's do.
package bolt

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"sync"
	"time"

	"go.etcd.io/bbolt"
	bolterrors "go.etcd.io/bbolt/errors"

	"github.com/signoff-pm/signoff/internal/table"
)

// ErrLocked means that the file is open already, in this process or another.
var ErrLocked = errors.New("bolt: the file is in use")

// lockWait is long enough for a process that was just killed to let go.
const lockWait = 200 * time.Millisecond

var (
	indexBuckets = [...][]byte{
		table.Base:  []byte("items"),
		table.Lists: []byte("lists"),
		table.Cards: []byte("cards"),
		table.Due:   []byte("due"),
	}
	// expiryBucket orders items by ExpiresAt, so that Expire reads no others.
	expiryBucket = []byte("expiry")
)

// Table is an open file. It is safe for concurrent use.
type Table struct {
	db *bbolt.DB

	writer  chan struct{} // held by the goroutine that is writing the queue out
	queueMu sync.Mutex
	queue   []*change

	background background
	unsaved    increments

	sinceRelease int // edits; see releaseAfter. It belongs to whoever holds writer.
}

var _ table.Table = (*Table)(nil)

// Option changes how a file is opened.
type Option func(*bbolt.Options)

// NoSync skips fsync. It is for tests: a power cut may then corrupt the file.
func NoSync() Option {
	return func(o *bbolt.Options) { o.NoSync, o.NoGrowSync = true, true }
}

// Open opens a file, creating it if need be. It returns ErrLocked if the file is in use.
func Open(path string, options ...Option) (*Table, error) {
	settings := bbolt.Options{Timeout: lockWait, FreelistType: bbolt.FreelistMapType}
	for _, option := range options {
		option(&settings)
	}
	db, err := bbolt.Open(path, 0o600, &settings)
	if errors.Is(err, bolterrors.ErrTimeout) {
		return nil, fmt.Errorf("%w: %s", ErrLocked, path)
	}
	if err != nil {
		return nil, fmt.Errorf("bolt: open %s: %w", path, err)
	}
	if err := prepare(db); err != nil {
		return nil, errors.Join(fmt.Errorf("bolt: prepare %s: %w", path, err), db.Close())
	}
	t := &Table{db: db, writer: make(chan struct{}, 1), unsaved: increments{edits: map[table.Key]edit{}}}
	if !db.NoSync { // without a sync, a transaction is too short to be in anyone's way
		t.background.quietTime, t.background.longestWait = quietTime, longestWait
	}
	return t, nil
}

// Close waits for the calls under way and releases the file.
func (t *Table) Close() error { return t.db.Close() }

// prepare makes a new file's buckets. It writes nothing to a file that has
// them, which keeps a restart quick.
func prepare(db *bbolt.DB) error {
	var ready bool
	err := db.View(func(tx *bbolt.Tx) error {
		ready = tx.Bucket(expiryBucket) != nil
		return nil
	})
	if ready || err != nil {
		return err
	}
	if !db.NoSync {
		syncFolder(filepath.Dir(db.Path()))
	}
	return db.Update(func(tx *bbolt.Tx) error {
		for _, name := range append(indexBuckets[:], expiryBucket) {
			if _, err := tx.CreateBucketIfNotExists(name); err != nil {
				return err
			}
		}
		return nil
	})
}

// syncFolder makes a new file's name durable, on the systems that can sync a folder.
func syncFolder(path string) {
	if folder, err := os.Open(filepath.Clean(path)); err == nil {
		_ = folder.Sync()
		_ = folder.Close()
	}
}

func unavailable(cause error) error { return fmt.Errorf("%w: %w", table.ErrUnavailable, cause) }
