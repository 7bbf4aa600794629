package accounts

import (
	"context"
	"crypto/rand"
	"crypto/sha256"
	"encoding/hex"
	"time"

	"go.etcd.io/bbolt"

	"github.com/signoff-pm/signoff/internal/local/state"
	"github.com/signoff-pm/signoff/internal/platform/directory"
)

const sessions state.Bucket[session] = "sessions" // by the hash of the refresh token

// session is what a refresh token stands for.
type session struct {
	Login      string
	AccountID  string // a login can pass to a new account
	Generation int
	ExpiresAt  time.Time
}

// Login implements directory.Directory.
func (d *Directory) Login(_ context.Context, login, password string) (directory.Tokens, error) {
	now := d.now() // before the account is read, so that a sign-out in between ends these tokens too
	r, err := d.authenticate(login, password)
	if err != nil {
		return directory.Tokens{}, err
	}
	refreshToken := rand.Text() + rand.Text()
	s := session{Login: r.Login, AccountID: r.ID, Generation: r.Generation, ExpiresAt: now.Add(directory.SessionLife)}
	if err := sessions.Write(d.db, sessionKey(refreshToken), s); err != nil {
		return directory.Tokens{}, err
	}
	return d.tokens(r.Account, s, refreshToken, now)
}

// Refresh implements directory.Directory.
func (d *Directory) Refresh(_ context.Context, refreshToken string) (directory.Tokens, error) {
	now := d.now()
	s, found, err := sessions.Read(d.db, sessionKey(refreshToken))
	if err != nil {
		return directory.Tokens{}, err
	}
	if !found || !now.Before(s.ExpiresAt) {
		return directory.Tokens{}, directory.ErrBadCredentials
	}
	r, err := d.read(s.Login)
	if err != nil {
		return directory.Tokens{}, unknownAs(directory.ErrBadCredentials, err)
	}
	if r.ID != s.AccountID || r.Generation != s.Generation {
		return directory.Tokens{}, directory.ErrBadCredentials
	}
	return d.tokens(r.Account, s, refreshToken, now)
}

// Logout implements directory.Directory.
func (d *Directory) Logout(_ context.Context, refreshToken string) error {
	return d.db.Update(func(tx *bbolt.Tx) error { return sessions.Delete(tx, sessionKey(refreshToken)) })
}

// SignOut implements directory.Directory.
func (d *Directory) SignOut(_ context.Context, login string) (time.Time, error) {
	err := d.change(login, func(r *record) error {
		r.Generation++
		return nil
	})
	return d.now().UTC(), err
}

// CheckPassword implements directory.Directory.
func (d *Directory) CheckPassword(_ context.Context, login, password string) error {
	_, err := d.authenticate(login, password)
	return err
}

// SetPassword implements directory.Directory.
func (d *Directory) SetPassword(_ context.Context, login, password string) error {
	hash, err := d.hasher.hash(password)
	if err != nil {
		return err
	}
	return d.change(login, func(r *record) error {
		r.Password = hash
		return nil
	})
}

// Expire drops the sessions that have run out.
func (d *Directory) Expire() error {
	return d.db.Update(func(tx *bbolt.Tx) error {
		for _, key := range sessions.Keys(tx, "") {
			s, _, err := sessions.Get(tx, key)
			if err == nil && !d.now().Before(s.ExpiresAt) {
				err = sessions.Delete(tx, key)
			}
			if err != nil {
				return err
			}
		}
		return nil
	})
}

func (d *Directory) authenticate(login, password string) (record, error) {
	r, err := d.read(login)
	if err := unknownAs(nil, err); err != nil {
		return record{}, err
	}
	if !d.hasher.matches(r.Password, password) {
		return record{}, directory.ErrBadCredentials
	}
	if !r.Confirmed {
		return record{}, directory.ErrUnconfirmed
	}
	return r, nil
}

func (d *Directory) tokens(account directory.Account, s session, refreshToken string, now time.Time) (directory.Tokens, error) {
	claims := newClaims(account, UseAccess, now, TokenLifetime)
	claims.AuthTime = s.ExpiresAt.Add(-directory.SessionLife).Unix()
	access, err := d.sign(claims)
	return directory.Tokens{Access: access, Refresh: refreshToken, ExpiresIn: int(TokenLifetime.Seconds())}, err
}

func sessionKey(refreshToken string) string {
	sum := sha256.Sum256([]byte(refreshToken))
	return hex.EncodeToString(sum[:])
}
