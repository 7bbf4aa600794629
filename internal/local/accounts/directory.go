// Package accounts stands in for Cognito: it keeps accounts and passwords,
// mails codes, and signs and verifies tokens.
package accounts

import (
	"context"
	"errors"
	"strings"
	"time"

	"github.com/google/uuid"
	"go.etcd.io/bbolt"

	"github.com/signoff-pm/signoff/internal/local/state"
	"github.com/signoff-pm/signoff/internal/platform/directory"
	"github.com/signoff-pm/signoff/internal/platform/mail"
)

// Directory is a directory.Directory in the local state file.
type Directory struct {
	db     *bbolt.DB
	mail   mail.Sender
	appURL string // where its mail links to
	now    func() time.Time
	hasher hasher
	key    []byte // signs tokens

	verified verified
}

var _ directory.Directory = (*Directory)(nil)

// Open returns the directory in a state file. It hashes new passwords at the given cost.
func Open(db *bbolt.DB, sender mail.Sender, appURL string, now func() time.Time, cost Cost) (*Directory, error) {
	key, err := state.SigningKey(db, "tokens")
	if err != nil {
		return nil, err
	}
	return &Directory{db: db, mail: sender, appURL: appURL, now: now, hasher: newHasher(cost), key: key}, nil
}

// Find implements directory.Directory.
func (d *Directory) Find(_ context.Context, login string) (directory.Account, error) {
	r, err := d.read(login)
	return r.Account, err
}

// Create implements directory.Directory. It is one transaction, so it never
// leaves an account half made.
func (d *Directory) Create(_ context.Context, account directory.NewAccount) (directory.Account, error) {
	r, err := d.newRecord(account)
	if err != nil {
		return directory.Account{}, err
	}
	r.Confirmed, r.EmailVerified = true, r.Email != ""
	if err := d.insert(r); err != nil {
		return directory.Account{}, err
	}
	return r.Account, nil
}

// Federate makes the account that a first sign-in through a single sign-on
// provider would, from its Login, Email, EmailVerified, FullName and Nickname.
// It has no password, and its email is no login: use AccessToken to act as it.
func (d *Directory) Federate(account directory.Account) (directory.Account, error) {
	account.ID, account.Login, account.CreatedAt = uuid.NewString(), fold(account.Login), d.now().UTC()
	account.Confirmed, account.Federated = true, true
	if err := d.insert(record{Account: account}); err != nil {
		return directory.Account{}, err
	}
	return account, nil
}

// SetEmail implements directory.Directory.
func (d *Directory) SetEmail(_ context.Context, login, email string) error {
	return d.db.Update(func(tx *bbolt.Tx) error {
		r, err := find(tx, login)
		if err == nil {
			err = release(tx, r)
		}
		if err != nil {
			return err
		}
		r.Email, r.EmailVerified, r.ResetCode = fold(email), email != "", code{}
		return save(tx, r)
	})
}

// Delete implements directory.Directory.
func (d *Directory) Delete(_ context.Context, login string) error {
	return d.db.Update(func(tx *bbolt.Tx) error {
		r, err := find(tx, login)
		if err != nil {
			return unknownAs(nil, err)
		}
		if err := release(tx, r); err != nil {
			return err
		}
		return records.Delete(tx, r.Login)
	})
}

// unknownAs replaces ErrNoAccount, for callers who must not learn which accounts exist.
func unknownAs(replacement, err error) error {
	if errors.Is(err, directory.ErrNoAccount) {
		return replacement
	}
	return err
}

func fold(name string) string { return strings.ToLower(strings.TrimSpace(name)) }
