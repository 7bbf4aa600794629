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

const (
	sessions state.Bucket[session] = "sessions" // by the hash of the refresh token

	sessionLifetime = 30 * 24 * time.Hour
)

// session is what a refresh token stands for.
type session struct {
	Login      string
	AccountID  string // a login can pass to a new account
	Generation int
	ExpiresAt  time.Time
}

// Login implements directory.Directory.
func (d *Directory) Login(_ context.Context, login, password string) (directory.Tokens, error) {
	r, err := d.authenticate(login, password)
	if err != nil {
		return directory.Tokens{}, err
	}
	if !r.Confirmed {
		return directory.Tokens{}, directory.ErrUnconfirmed
	}
	refreshToken := rand.Text() + rand.Text()
	s := session{Login: r.Login, AccountID: r.ID, Generation: r.Generation, ExpiresAt: d.now().Add(sessionLifetime)}
	if err := sessions.Write(d.db, sessionKey(refreshToken), s); err != nil {
		return directory.Tokens{}, err
	}
	return d.tokens(r.Account, refreshToken)
}

// Refresh implements directory.Directory.
func (d *Directory) Refresh(_ context.Context, refreshToken string) (directory.Tokens, error) {
	s, found, err := sessions.Read(d.db, sessionKey(refreshToken))
	if err != nil {
		return directory.Tokens{}, err
	}
	if !found || !d.now().Before(s.ExpiresAt) {
		return directory.Tokens{}, directory.ErrBadCredentials
	}
	r, err := d.read(s.Login)
	if err != nil {
		return directory.Tokens{}, unknownAs(directory.ErrBadCredentials, err)
	}
	if r.ID != s.AccountID || r.Generation != s.Generation {
		return directory.Tokens{}, directory.ErrBadCredentials
	}
	return d.tokens(r.Account, refreshToken)
}

// Logout implements directory.Directory.
func (d *Directory) Logout(_ context.Context, refreshToken string) error {
	return d.db.Update(func(tx *bbolt.Tx) error { return sessions.Delete(tx, sessionKey(refreshToken)) })
}

// ChangePassword implements directory.Directory.
func (d *Directory) ChangePassword(_ context.Context, accessToken, current, password string) error {
	claims, err := d.Verify(accessToken)
	if err != nil || claims.TokenUse != UseAccess {
		return directory.ErrBadCredentials
	}
	checked, err := d.authenticate(claims.Username, current)
	if err != nil {
		return err
	}
	hash, err := d.hasher.hash(password)
	if err != nil {
		return err
	}
	return unknownAs(directory.ErrBadCredentials, d.change(claims.Username, func(r *record) error {
		// Hashing happens outside the transaction, so a reset may have come between.
		if r.ID != claims.Subject || r.Generation != checked.Generation {
			return directory.ErrBadCredentials
		}
		r.Password = hash
		return nil
	}))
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
	return r, nil
}

func (d *Directory) tokens(account directory.Account, refreshToken string) (directory.Tokens, error) {
	access, err := d.AccessToken(account)
	return directory.Tokens{Access: access, Refresh: refreshToken, ExpiresIn: int(TokenLifetime.Seconds())}, err
}

func sessionKey(refreshToken string) string {
	sum := sha256.Sum256([]byte(refreshToken))
	return hex.EncodeToString(sum[:])
}
