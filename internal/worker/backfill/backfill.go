// Package backfill gives data from an earlier release what later features need.
//
// A step works on one page of one project or organization, decides from the present state and commits on the
// condition that nothing has changed since, like any worker. A pass takes a step through every
// project, and records its position after each page, so the next run goes on after a crash.
//
// The earlier release may still be writing during a pass: while a deployment is under way, or after
// it has rolled back. So a step is done only once a later pass has found nothing to change.
package backfill

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/store"
	"github.com/signoff-pm/signoff/internal/worker"
	"github.com/signoff-pm/signoff/internal/worker/index"
)

// passInterval outlasts a deployment and its rollback.
const passInterval = time.Hour

// Step is one feature's part of the backfill.
type Step struct {
	Name string // part of a stored key
	// Page works on the page of a project that follows a position, which is empty at the start. It
	// returns the next position, empty at the end, and whether it had anything to change.
	Page PageFunc
	// OrgPage is Page for what an organization holds outside its projects. Either may be nil.
	OrgPage PageFunc
	// InRebuild also has Page run when someone rebuilds a project.
	InRebuild bool
}

// PageFunc is a step's work on one page.
type PageFunc func(ctx context.Context, deps worker.Deps, scope domain.Scope, position string) (next string, changed bool, err error)

// Steps run in order. Add a new one at the end, under a name that has not been used.
var Steps = []Step{
	{Name: "sign-off", Page: signOffPage, InRebuild: true},
	{Name: "names", Page: namesPage, InRebuild: true},
	{Name: "deleted-text", Page: deletedTextPage},
	{Name: "notices", Page: noticesPage, OrgPage: noticesPage},
	{Name: "deliveries", OrgPage: deliveriesPage},
	{Name: invitesStep, OrgPage: invitesPage},
	{Name: store.FormerMembersStep, OrgPage: formerMembersPage},
	{Name: "index", Page: index.Page, OrgPage: index.OrgPage},
}

const invitesStep = "invites"

// InvitesIndexed reports whether every invite can be found by its address.
func InvitesIndexed(ctx context.Context, deps worker.Deps) (bool, error) {
	progress, err := store.BackfillOf(invitesStep).Get(ctx, deps.Store.Begin())
	return domain.Value(progress).Done, err
}

// Run is RunSteps for Steps. The projects that someone waits for come first.
func Run(ctx context.Context, deps worker.Deps) error {
	return errors.Join(index.Resume(ctx, deps), RunSteps(ctx, deps, Steps))
}

// RunSteps takes each step as far as it can go now. Once all are done it costs one read.
func RunSteps(ctx context.Context, deps worker.Deps, steps []Step) error {
	s := deps.Store.Begin()
	if err := s.Load(ctx, store.ForEach(steps, func(step Step) store.Source { return store.BackfillOf(step.Name) })); err != nil {
		return err
	}
	return worker.InTurn(ctx, steps, func(step Step) error {
		if !due(store.BackfillOf(step.Name).In(s), s.Now) {
			return nil
		}
		return step.pass(ctx, deps)
	})
}

func due(progress *store.Backfill, now time.Time) bool {
	return progress == nil || (!progress.Done && !now.Before(progress.NotBefore))
}

// pass goes on to the end of the present pass. A page that fails holds up no other, and is left to
// the next pass.
func (step Step) pass(ctx context.Context, deps worker.Deps) error {
	var failures []error
	for {
		s := deps.Store.Begin()
		stored, err := store.BackfillOf(step.Name).Get(ctx, s)
		if err != nil || !due(stored, s.Now) {
			return worker.Join(append(failures, err))
		}
		progress := domain.Value(stored)
		scope, found, err := step.nextScope(ctx, s, &progress.Position)
		switch {
		case err != nil:
			return worker.Join(append(failures, err))
		case found:
			failures = append(failures, step.advance(ctx, deps, scope, &progress))
		default:
			step.endPass(ctx, deps, &progress)
		}
		if ctx.Err() != nil {
			return ctx.Err()
		}
		progress.Step = step.Name
		store.Backfills.Put(s, &progress)
		// After a conflict another run has moved on, and this one goes on from there.
		if err := s.Commit(ctx); err != nil && !errors.Is(err, store.ErrConflict) {
			return worker.Join(append(failures, err))
		}
	}
}

// advance works on the page at a position, and moves past it.
func (step Step) advance(ctx context.Context, deps worker.Deps, scope domain.Scope, progress *store.Backfill) error {
	at, page := &progress.Position, step.Page
	if at.InOrg {
		page = step.OrgPage
	}
	next, changed, err := page(ctx, deps, scope, at.AfterItem)
	progress.Changed = progress.Changed || changed || err != nil
	if at.AfterItem = next; next == "" {
		at.Project, at.InOrg = "", false
	}
	if err != nil {
		return fmt.Errorf("backfill %s in %s/%s: %w", step.Name, scope.Org, scope.Project, err)
	}
	return nil
}

func (step Step) endPass(ctx context.Context, deps worker.Deps, progress *store.Backfill) {
	done := progress.Passes > 0 && !progress.Changed
	deps.Log.InfoContext(ctx, "a backfill pass ended", "step", step.Name, "changed", progress.Changed, "done", done)
	*progress = store.Backfill{Passes: progress.Passes + 1, Done: done, NotBefore: deps.Store.Begin().Now.Add(passInterval)}
}

// Project takes the steps that are InRebuild through one project, whatever the passes have done.
func Project(ctx context.Context, deps worker.Deps, scope domain.Scope) error {
	return worker.InTurn(ctx, Steps, func(step Step) error {
		if !step.InRebuild {
			return nil
		}
		for position := ""; ; {
			next, _, err := step.Page(ctx, deps, scope, position)
			if err != nil || next == "" {
				return err
			}
			position = next
		}
	})
}
