package accounts

import (
	"errors"

	"github.com/google/uuid"
	"go.etcd.io/bbolt"

	"github.com/signoff-pm/signoff/internal/local/state"
	"github.com/signoff-pm/signoff/internal/platform/directory"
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
