package rest

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"runtime/debug"
	"time"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/store"
)

// errTaskChanged ends an attempt that has itself committed a change to the task
// in its URL, so that what it has loaded is out of date.
var errTaskChanged = errors.New("rest: the task changed after it was loaded")

// answer runs the pipeline: accept once, then attempt until one commits or is refused.
func (s *Server) answer(ctx context.Context, route *Route, req *request) (answer *response, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("panic: %v\n%s", cause, debug.Stack())
		}
	}()
	if s.Maintenance {
		return nil, domain.ErrMaintenance.After(5 * time.Minute)
	}
	base, plan, err := s.accept(route, req)
	if err != nil {
		return nil, err
	}
	if s.Store == nil {
		return base.attempt(ctx, nil, plan)
	}
	if answer, err = base.commit(ctx, plan); base.answeredMeanwhile(ctx, err) {
		return base.commit(ctx, plan)
	}
	return answer, err
}

// accept runs the stages that need nothing stored: the token, the path, the input and the Idempotency-Key.
func (s *Server) accept(route *Route, req *request) (*Call, planner, error) {
	call := &Call{Server: s, Arrived: time.Now(), Source: req.source, route: route, host: req.host, header: req.header, retryState: new([]any)}
	if !route.Public() {
		// API Gateway's authorizer lets ID tokens through too.
		if req.identity.Subject == "" || req.identity.TokenUse != "access" {
			return nil, nil, domain.ErrUnauthenticated
		}
		call.Identity = req.identity
	}
	if err := call.readPath(req.param); err != nil {
		return nil, nil, err
	}
	cleaned, err := call.readInput(req)
	if err != nil {
		return nil, nil, err
	}
	if err := call.readIdempotencyKey(cleaned); err != nil {
		return nil, nil, err
	}
	plan, err := route.bind(cleaned)
	return call, plan, err
}

// commit makes an attempt and commits what it staged. The store makes another
// after a lost race.
func (c *Call) commit(ctx context.Context, plan planner) (answer *response, err error) {
	for ctx.Err() == nil {
		err = c.Server.Store.Update(ctx, func(session *store.Session) (err error) {
			answer, err = c.attempt(ctx, session, plan)
			return err
		})
		if err == nil && answer.afterCommit != nil {
			if err := answer.afterCommit(ctx); err != nil {
				c.Server.Log.WarnContext(ctx, "a step after the commit failed, and is left to a worker", "route", c.route.Key(), "error", err.Error())
			}
		}
		if !errors.Is(err, errTaskChanged) {
			return answer, err
		}
	}
	return nil, ctx.Err()
}

// attempt runs the stages that read the store. It works on its own copy of the call, so that the
// next attempt starts clean.
func (c Call) attempt(ctx context.Context, session *store.Session, plan planner) (*response, error) {
	c.Store = session
	next, err := plan(&c)
	if err != nil {
		return nil, err
	}
	if err := c.prepare(ctx, next.prefetch); err != nil {
		return nil, err
	}
	if err := c.findUser(ctx); err != nil {
		return nil, err
	}
	if first, err := c.replay(); first != nil || err != nil {
		return first, err
	}
	if err := c.authorize(ctx, cmp.Or(next.action, c.route.Action)); err != nil {
		return nil, err
	}
	out, err := next.run(ctx)
	if err != nil {
		return nil, err
	}
	answer, err := c.respond(out)
	if err != nil {
		return nil, err
	}
	answer.set("Set-Cookie", c.setCookie)
	answer.afterCommit = c.afterCommit
	return answer, c.keepReplay(answer, out)
}

// prepare runs the stages that load what the path names, as it now is.
func (c *Call) prepare(ctx context.Context, prefetch store.Source) error {
	if err := c.load(ctx, prefetch); err != nil {
		return err
	}
	// Unlike the others, this stage commits its own changes, even for a GET or a request that is then refused.
	if err := c.endLapsedOnTask(ctx); err != nil {
		return err
	}
	return c.fillIn(ctx)
}
