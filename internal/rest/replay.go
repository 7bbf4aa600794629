package rest

import (
	"context"
	"errors"
	"net/http"
	"reflect"
	"strings"

	"github.com/signoff-pm/signoff/internal/access"
	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/store"
)

const (
	maxIdempotencyKey = 255
	// maxReplayBytes is what an item has room for.
	maxReplayBytes = 350 << 10
)

// Abridged is an answer that can be too long to store whole for a replay.
type Abridged interface {
	// Abridge leaves out what a client can read again.
	Abridge()
}

// TakesIdempotencyKey reports whether the route honours that header.
func (r Route) TakesIdempotencyKey() bool { return r.Method == http.MethodPost && !r.Public() }

func (c *Call) readIdempotencyKey(cleaned []byte) error {
	key := strings.TrimSpace(c.header.Get("Idempotency-Key"))
	if key == "" || !c.route.TakesIdempotencyKey() {
		return nil
	}
	if len(key) > maxIdempotencyKey {
		return domain.ErrInvalid.At("header.Idempotency-Key", "must be at most 255 characters")
	}
	// The key salts the fingerprint, since a body can hold a password.
	c.idempotencyKey, c.fingerprint = domain.Hash(key), domain.Hash(key+"\n"+c.path+"\n"+string(cleaned))
	return nil
}

// replay returns the stored answer to this key, if there is one. It runs before the action's
// checks, because the first request's own change may make them fail: a completed task cannot be
// completed again.
func (c *Call) replay() (*response, error) {
	if c.idempotencyKey == "" {
		return nil, nil
	}
	first := store.ReplayOf(c.Identity.Subject, c.idempotencyKey).In(c.Store)
	switch {
	case first == nil:
		return nil, nil
	case first.Fingerprint != c.fingerprint:
		return nil, domain.ErrKeyReused.At("header.Idempotency-Key", "was used for a different request; send a new one")
	case c.Task != nil:
		return replayed(first), access.ReadTask.Check(c.Facts)
	case c.Project != nil:
		return replayed(first), access.ReadProject.Check(c.Facts)
	default:
		return replayed(first), nil
	}
}

// keepReplay stages the answer in the commit of the change. Refusals are not stored, so a key can
// be used again once their cause is fixed.
func (c *Call) keepReplay(answer *response, out any) error {
	if c.idempotencyKey == "" {
		return nil
	}
	long, abridged := out.(Abridged)
	if abridged = abridged && len(answer.body) > maxReplayBytes; abridged {
		long.Abridge()
	}
	if clearSecrets(reflect.ValueOf(out)) || abridged {
		var err error
		if answer, err = c.respond(out); err != nil {
			return err
		}
	}
	c.Store.KeepReplay(&store.Replay{
		Scope: c.Scope, UserID: c.Identity.Subject, KeyHash: c.idempotencyKey, Fingerprint: c.fingerprint,
		Status: answer.status, Location: answer.header.Get("Location"), ETag: answer.header.Get("ETag"),
		Body: answer.body, CreatedAt: c.Now,
	})
	return nil
}

// answeredMeanwhile reports whether a refused request has a stored answer by now. A batch read is
// not a snapshot, so it can show the change of a concurrent duplicate request without its stored
// answer.
func (c *Call) answeredMeanwhile(ctx context.Context, err error) bool {
	if _, refused := errors.AsType[*domain.Error](err); !refused || c.idempotencyKey == "" {
		return false
	}
	// If this read fails, the refusal stands.
	first, _ := store.ReplayOf(c.Identity.Subject, c.idempotencyKey).Get(ctx, c.Server.Store.Begin())
	return first != nil && first.Fingerprint == c.fingerprint
}

func replayed(first *store.Replay) *response {
	answer := newResponse(first.Status, jsonType, first.Body)
	answer.set("Location", first.Location)
	answer.set("ETag", first.ETag)
	answer.set("Idempotency-Replayed", "true")
	return answer
}
