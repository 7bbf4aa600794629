package rest

import (
	"context"
	"net/http"
	"reflect"
	"sync"

	"github.com/signoff-pm/signoff/internal/access"
	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/store"
)

// The paths that most others start with.
const (
	OrgPath     = "/v1/orgs/{org}"
	ProjectPath = OrgPath + "/projects/{project}"
	TaskPath    = ProjectPath + "/tasks/{number}"
	ReportPath  = TaskPath + "/reports/{reportId}"
)

// Group is the routes that one function serves.
type Group struct {
	Name   string
	Routes []Route
}

// Route is one endpoint. The same value feeds the function, the gateway's
// routes, the local server and the OpenAPI document.
type Route struct {
	Method  string
	Path    string
	ID      string // the OpenAPI operationId, which never changes
	Summary string
	Note    string
	Status  int
	Action  *access.Action
	Errors  []*domain.Error // the handler's own, beyond the action's and the pipeline's
	In, Out reflect.Type    // the body, or the query of a GET or DELETE; and the answer

	FileType, FileExample string // where Out is File

	params             []*Param // the group's own
	version            func(*Call) int
	userAmong          func(*Call) []domain.Person
	userMayBeGuest     bool
	ignoresOtherBodies bool
	revalidated        bool
	patchField         string

	showsSecret func() bool // worked out on first use, to keep a function's start short
	input       *input
	bind        func(cleaned []byte) (planner, error)
}

// planner prepares one attempt at a request. It runs before anything is loaded.
type planner func(*Call) (step, error)

type step struct {
	prefetch store.Source
	action   *access.Action // if not nil, checked in place of the route's
	run      func(context.Context) (any, error)
}

// Key returns the route as API Gateway names it.
func (r Route) Key() string { return r.Method + " " + r.Path }

// Public reports whether the route needs no token.
func (r Route) Public() bool { return r.Action.Effect == access.Open }

// ReadsQuery reports whether the route's input is its query and not its body.
func (r Route) ReadsQuery() bool { return r.Method == http.MethodGet || r.Method == http.MethodDelete }

// None is the input of a route that takes none, and the answer of one that gives 204.
type None struct{}

// Handler is a use case: it decides, and stages its change on the call's
// session. The route's action has been checked by then.
type Handler[In, Out any] func(ctx context.Context, c *Call, in *In) (*Out, error)

// Prefetch names items that a handler will load. They then come with the
// pipeline's first read, at no extra round trip. It runs before the call has its
// Facts, and before the caller is known to be allowed anything.
type Prefetch[In any] func(c *Call, in *In) store.Source

func sourcesOf[In any](c *Call, in *In, prefetch []Prefetch[In]) store.Sources {
	return store.ForEach(prefetch, func(fetch Prefetch[In]) store.Source { return fetch(c, in) })
}

// ActionChooser is an input that decides which action the request is, as a waiver does for completing.
type ActionChooser interface{ Action() *access.Action }

// Actionable is an answer with an allowedActions field. The OpenAPI document
// lists its actions, so that a misspelt one fails a client's type check.
type Actionable interface{ Actions() access.Actions }

// Get declares a read.
func Get[In, Out any](path, id, summary string, action *access.Action, handle Handler[In, Out], prefetch ...Prefetch[In]) Route {
	return handled(http.MethodGet, path, id, summary, action, handle, prefetch)
}

// Create declares a POST that answers 201.
func Create[In, Out any](path, id, summary string, action *access.Action, handle Handler[In, Out], prefetch ...Prefetch[In]) Route {
	return Post(path, id, summary, action, handle, prefetch...).Answering(http.StatusCreated)
}

// Post declares a POST that takes an action, such as completing a task.
func Post[In, Out any](path, id, summary string, action *access.Action, handle Handler[In, Out], prefetch ...Prefetch[In]) Route {
	return handled(http.MethodPost, path, id, summary, action, handle, prefetch)
}

// Patch declares an edit. Its fields are pointers, or Clearable where null is allowed.
func Patch[In, Out any](path, id, summary string, action *access.Action, handle Handler[In, Out], prefetch ...Prefetch[In]) Route {
	return handled(http.MethodPatch, path, id, summary, action, handle, prefetch)
}

// Put declares a replacement.
func Put[In, Out any](path, id, summary string, action *access.Action, handle Handler[In, Out], prefetch ...Prefetch[In]) Route {
	return handled(http.MethodPut, path, id, summary, action, handle, prefetch)
}

// Delete declares a removal.
func Delete[In any](path, id, summary string, action *access.Action, handle Handler[In, None], prefetch ...Prefetch[In]) Route {
	return handled(http.MethodDelete, path, id, summary, action, handle, prefetch)
}

func handled[In, Out any](method, path, id, summary string, action *access.Action, handle Handler[In, Out], prefetch []Prefetch[In]) Route {
	return declare[In, Out](method, path, id, summary, action, func(c *Call, in *In) (step, error) {
		run := func(ctx context.Context) (any, error) { return handle(ctx, c, in) }
		next := step{prefetch: sourcesOf(c, in, prefetch), run: run}
		if chooser, ok := any(in).(ActionChooser); ok {
			next.action = chooser.Action()
		}
		return next, nil
	})
}

func declare[In, Out any](method, path, id, summary string, action *access.Action, plan func(*Call, *In) (step, error)) Route {
	route := Route{
		Method: method, Path: path, ID: id, Summary: summary, Status: http.StatusOK, Action: action,
		In: reflect.TypeFor[In](), Out: reflect.TypeFor[Out](), input: &input{},
		showsSecret: sync.OnceValue(func() bool { return method != http.MethodGet && hasSecretField(reflect.TypeFor[Out]()) }),
		bind: func(cleaned []byte) (planner, error) {
			in := new(In)
			return func(c *Call) (step, error) { return plan(c, in) }, unmarshal(cleaned, in)
		},
	}
	switch route.Out {
	case reflect.TypeFor[None]():
		route.Status = http.StatusNoContent
	case reflect.TypeFor[Redirect]():
		route.Status = http.StatusFound
	}
	return route
}
