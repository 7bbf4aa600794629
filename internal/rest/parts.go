package rest

import (
	"context"
	"errors"
	"slices"
	"strconv"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/store"
)

// Part is the work on one of several tasks that a request names in its body.
type Part struct {
	Number   int
	Prefetch func(*Call) store.Source
	// Change decides and stages, as a handler does. It checks its own actions.
	Change func(context.Context, *Call) error
	// Note is stored with the change under the request's Idempotency-Key. A repeat of the request then
	// calls Repeated with it, in place of Change.
	Note     string
	Repeated func(ctx context.Context, c *Call, note string) error
	// Show runs after either.
	Show func(context.Context, *Call) error
}

// RunPart loads a task of the call's project as if the path named it, and commits the part by itself.
// It returns the part's refusal, or an error that ends the whole request.
func (c *Call) RunPart(ctx context.Context, part Part) (*domain.Error, error) {
	sub := *c
	sub.Params.Number = part.Number
	sub.arguments = append(slices.Clone(c.arguments), argument{numberParam, strconv.Itoa(part.Number)})
	if c.idempotencyKey != "" {
		sub.idempotencyKey = domain.Hash(c.idempotencyKey + "\n" + strconv.Itoa(part.Number))
	}
	err := errTaskChanged
	for errors.Is(err, errTaskChanged) {
		err = c.Server.Store.Update(ctx, func(session *store.Session) error { return sub.attemptPart(ctx, session, part) })
	}
	if refusal, refused := errors.AsType[*domain.Error](err); refused && !refusal.Is(domain.ErrKeyReused) && refusal.Kind != domain.Unavailable {
		return refusal, nil
	}
	return nil, err
}

func (c Call) attemptPart(ctx context.Context, session *store.Session, part Part) error {
	c.Store = session
	if err := c.prepare(ctx, part.Prefetch(&c)); err != nil {
		return err
	}
	made, err := c.replay()
	if err != nil {
		return err
	}
	if made != nil {
		err = part.Repeated(ctx, &c, store.ReplayOf(c.Identity.Subject, c.idempotencyKey).In(session).Note)
	} else {
		err = part.Change(ctx, &c)
	}
	if err != nil {
		return err
	}
	if c.idempotencyKey != "" && session.Emitted() {
		session.KeepReplay(&store.Replay{
			Scope: c.Scope, UserID: c.Identity.Subject, KeyHash: c.idempotencyKey, Fingerprint: c.fingerprint, Note: part.Note, CreatedAt: c.Now,
		})
	}
	if err := part.Show(ctx, &c); err != nil || session.Fits() {
		return err
	}
	return domain.ErrLimit.Saying("That is more than one commit can change on this task. Do it in two steps.")
}
