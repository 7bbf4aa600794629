package worker

import (
	"context"
	"errors"
	"slices"
	"sync"
	"time"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/platform/mail"
	"github.com/signoff-pm/signoff/internal/store"
)

// ErrLeased means that another delivery of the same event is running the effect. It is an error so
// that this delivery is retried, in case the other dies.
var ErrLeased = errors.New("worker: another run has the lease on this effect")

const partsAtOnce = 16

// inFlight holds the effects that this process is running. A stalled run can outlast a short lease,
// and a duplicate delivery in the same process must not take over from it.
var inFlight sync.Map

type running struct {
	store  *store.Store
	effect store.Effect
}

// Once runs the parts of an effect that no earlier run has finished. It takes a lease, runs them
// concurrently, and records those that succeeded, for as long as keep. A part that succeeded
// repeats only if the lease runs out before it is recorded.
func Once(ctx context.Context, deps Deps, effect store.Effect, keep time.Duration, parts []string, run func(part string) error) error {
	if len(parts) == 0 {
		return nil
	}
	if _, duplicate := inFlight.LoadOrStore(running{deps.Store, effect}, true); duplicate {
		return ErrLeased
	}
	defer inFlight.Delete(running{deps.Store, effect})

	remaining, heldUntil, err := acquireLease(ctx, deps, effect, keep, parts)
	if err != nil || len(remaining) == 0 {
		return err
	}
	errs := SideBySide(ctx, partsAtOnce, remaining, run)

	ctx, cancel := Afterwards(ctx)
	defer cancel()
	err = deps.Store.Update(ctx, func(s *store.Session) error {
		record, err := store.LeaseOn(effect).Get(ctx, s)
		if record == nil {
			return err
		}
		for i, part := range remaining {
			if errs[i] == nil {
				record.Done = append(record.Done, part)
			}
		}
		if record.HeldUntil.Equal(heldUntil) { // nobody took it over
			record.HeldUntil = time.Time{}
		}
		store.Leases.Put(s, record)
		return nil
	})
	return errors.Join(Join(errs), err)
}

// acquireLease takes the lease and returns the parts that are not done. It uses the wall clock and
// not the store's, which tests can move, because a lease must last while a real process runs.
func acquireLease(ctx context.Context, deps Deps, effect store.Effect, keep time.Duration, parts []string) (remaining []string, heldUntil time.Time, err error) {
	err = deps.Store.Update(ctx, func(s *store.Session) error {
		stored, err := store.LeaseOn(effect).Get(ctx, s)
		if err != nil {
			return err
		}
		record := domain.Value(stored)
		remaining = slices.DeleteFunc(slices.Clone(parts), func(part string) bool { return slices.Contains(record.Done, part) })
		if len(remaining) == 0 {
			return nil
		}
		if time.Now().Before(record.HeldUntil) {
			return ErrLeased
		}
		heldUntil = time.Now().Add(deps.Lease).UTC()
		store.Leases.Put(s, &store.Lease{Effect: effect, Done: record.Done, HeldUntil: heldUntil, ExpiresAt: s.Now.Add(keep)})
		return nil
	})
	return remaining, heldUntil, err
}

// MailRejected is the log message for a mail that will never be sent. An alarm counts it.
const MailRejected = "a mail was rejected for good"

// MailOnce composes and sends an event's mail to one person, or with no userID
// its only mail, unless that has been done. A rejection is final.
func MailOnce(ctx context.Context, deps Deps, event *domain.Event, userID string, compose func() (mail.Message, error)) error {
	effect := store.Effect{Scope: event.Scope(), EventID: event.ID, Name: "mail", UserID: userID}
	return Once(ctx, deps, effect, domain.NoticeLife, []string{"sent"}, func(string) error {
		message, err := compose()
		if err != nil {
			return err
		}
		if err = deps.Mail.Send(ctx, message); errors.Is(err, mail.ErrRejected) {
			deps.Log.WarnContext(ctx, MailRejected, "eventId", event.ID, "userId", userID, "error", err.Error())
			return nil
		}
		return err
	})
}
