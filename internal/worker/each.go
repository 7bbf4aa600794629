package worker

import (
	"context"
	"errors"
	"fmt"
	"runtime/debug"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/signoff-pm/signoff/internal/store"
)

const (
	pageSize = 100
	// maxErrors keeps the error of a long run readable.
	maxErrors = 10
)

// Pages visits a list a page at a time, each in a session of its own so that a long list is never
// all in memory. It goes on past failures, and returns them together.
func Pages[T any](ctx context.Context, deps Deps, list store.List[T], size int, visit func(*store.Session, []*T) error) error {
	var failures []error
	for position := ""; ctx.Err() == nil; {
		session := deps.Store.Begin()
		values, next, err := list.From(position, size).Page(ctx, session, store.Pick[T]{})
		if err == nil && len(values) > 0 {
			err = visit(session, values)
		}
		if failures = append(failures, err); next == "" {
			return Join(failures)
		}
		position = next
	}
	return errors.Join(ctx.Err(), Join(failures))
}

// PagesFrom is Pages of the usual size, for what follows a position in the list.
func PagesFrom[T any](ctx context.Context, deps Deps, list store.List[T], position string, visit func(*store.Session, []*T) error) error {
	return Pages(ctx, deps, list.From(position, pageSize), pageSize, visit)
}

// Each visits every item of a list in turn. One that fails holds up no other.
func Each[T any](ctx context.Context, deps Deps, list store.List[T], visit func(*T) error) error {
	return Pages(ctx, deps, list, pageSize, func(_ *store.Session, values []*T) error {
		return InTurn(ctx, values, visit)
	})
}

// InTurn works on values one after another. One that fails holds up no other.
func InTurn[T any](ctx context.Context, values []T, work func(T) error) error {
	return Join(SideBySide(ctx, 1, values, work))
}

// SideBySide works on up to limit values at once, and returns an error for each.
func SideBySide[T any](ctx context.Context, limit int, values []T, work func(T) error) []error {
	errs := make([]error, len(values))
	var group errgroup.Group
	group.SetLimit(limit)
	for i, value := range values {
		group.Go(func() error {
			if errs[i] = ctx.Err(); errs[i] == nil {
				errs[i] = Recovered(func() error { return work(value) })
			}
			return nil
		})
	}
	_ = group.Wait() // the errors are in errs
	return errs
}

// Recovered turns a panic into an error, so that it ends only its own piece of work.
func Recovered(work func() error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("panic: %v\n%s", cause, debug.Stack())
		}
	}()
	return work()
}

// Join returns the first few failures among errs as one error, or nil.
func Join(errs []error) error {
	var failures []error
	for _, err := range errs {
		if err != nil && len(failures) < maxErrors {
			failures = append(failures, err)
		}
	}
	return errors.Join(failures...)
}

// Sleep waits, unless the context ends first.
func Sleep(ctx context.Context, d time.Duration) error {
	select {
	case <-ctx.Done():
		return ctx.Err()
	case <-time.After(d):
		return nil
	}
}
