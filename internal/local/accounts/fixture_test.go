package accounts_test

import (
	"path/filepath"
	"regexp"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
	"go.etcd.io/bbolt"

	"github.com/signoff-pm/signoff/internal/local/accounts"
	"github.com/signoff-pm/signoff/internal/local/mailbox"
	"github.com/signoff-pm/signoff/internal/local/state"
	"github.com/signoff-pm/signoff/internal/platform/directory"
)

const password = "correct horse"

var ann = directory.NewAccount{Login: "Ann", Email: "Ann@Example.com", Password: password, FullName: "Ann Okafor"}

type fixture struct {
	*accounts.Directory
	t       testing.TB
	db      *bbolt.DB
	mailbox *mailbox.Mailbox
	time    time.Time
}

func newFixture(t testing.TB) *fixture {
	db, err := state.Open(filepath.Join(t.TempDir(), "state.db"), true)
	require.NoError(t, err)
	t.Cleanup(func() { require.NoError(t, db.Close()) })
	f := &fixture{t: t, db: db, time: time.Date(2027, 3, 1, 9, 0, 0, 0, time.UTC)}
	f.mailbox = mailbox.New(db, f.now)
	f.reopen(accounts.Cheap)
	return f
}

func (f *fixture) now() time.Time { return f.time }

func (f *fixture) pass(d time.Duration) { f.time = f.time.Add(d) }

func (f *fixture) reopen(cost accounts.Cost) {
	var err error
	f.Directory, err = accounts.Open(f.db, f.mailbox, "https://app.example.com", f.now, cost)
	require.NoError(f.t, err)
}

// codes returns the codes mailed to Ann's address, newest first.
func (f *fixture) codes() (codes []string) {
	letters, err := f.mailbox.List(ann.Email, 100)
	require.NoError(f.t, err)
	for _, letter := range letters {
		codes = append(codes, regexp.MustCompile(`\b\d{6}\b`).FindString(letter.Text))
	}
	return codes
}

// signedIn creates Ann and signs her in.
func (f *fixture) signedIn() (directory.Account, directory.Tokens) {
	account, err := f.Create(f.t.Context(), ann)
	require.NoError(f.t, err)
	tokens, err := f.Login(f.t.Context(), ann.Login, password)
	require.NoError(f.t, err)
	return account, tokens
}

func errOf[T any](_ T, err error) error { return err }
