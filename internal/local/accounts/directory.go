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

const (
	records state.Bucket[record] = "accounts"       // by folded login
	aliases state.Bucket[string] = "account-emails" // a verified email's login
)

// record is an account with its secrets.
type record struct {
	directory.Account
	Password    passwordHash
	ConfirmCode code
	ResetCode   code
	// Generation rises with each sign-out, which ends older refresh tokens.
	Generation int
}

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

func (d *Directory) newRecord(account directory.NewAccount) (record, error) {
	password, err := d.hasher.hash(account.Password)
	return record{
		Account: directory.Account{
			ID:        uuid.NewString(),
			Login:     fold(account.Login),
			Email:     fold(account.Email),
			FullName:  account.FullName,
			CreatedAt: d.now().UTC(),
		},
		Password: password,
	}, err
}

func (d *Directory) insert(r record) error {
	return d.db.Update(func(tx *bbolt.Tx) error {
		if _, err := find(tx, r.Login); err == nil {
			return directory.ErrLoginTaken
		} else if !errors.Is(err, directory.ErrNoAccount) {
			return err
		}
		return save(tx, r)
	})
}

func (d *Directory) read(login string) (r record, err error) {
	err = d.db.View(func(tx *bbolt.Tx) error {
		r, err = find(tx, login)
		return err
	})
	return r, err
}

// change edits an account in one transaction. An error from edit undoes it.
func (d *Directory) change(login string, edit func(r *record) error) error {
	return d.db.Update(func(tx *bbolt.Tx) error {
		r, err := find(tx, login)
		if err != nil {
			return err
		}
		if err := edit(&r); err != nil {
			return err
		}
		return save(tx, r)
	})
}

// find looks an account up by its name or its verified email.
func find(tx *bbolt.Tx, login string) (record, error) {
	login = fold(login)
	holder, isAlias, err := aliases.Get(tx, login)
	if err != nil {
		return record{}, err
	}
	if isAlias {
		login = holder
	}
	r, found, err := records.Get(tx, login)
	if err == nil && !found {
		err = directory.ErrNoAccount
	}
	return r, err
}

// save stores an account and holds its verified email for it.
func save(tx *bbolt.Tx, r record) error {
	if r.hasAlias() {
		holder, held, err := aliases.Get(tx, r.Email)
		if err != nil {
			return err
		}
		if held && holder != r.Login {
			return directory.ErrEmailTaken
		}
		if err := aliases.Put(tx, r.Email, r.Login); err != nil {
			return err
		}
	}
	return records.Put(tx, r.Login, r)
}

// release frees an account's verified email.
func release(tx *bbolt.Tx, r record) error {
	if !r.hasAlias() {
		return nil
	}
	return aliases.Delete(tx, r.Email)
}

func (r *record) hasAlias() bool { return r.EmailVerified && !r.Federated }

// unknownAs replaces ErrNoAccount, for callers who must not learn which accounts exist.
func unknownAs(replacement, err error) error {
	if errors.Is(err, directory.ErrNoAccount) {
		return replacement
	}
	return err
}

func fold(name string) string { return strings.ToLower(strings.TrimSpace(name)) }
