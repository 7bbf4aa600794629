package access

import (
	"slices"

	"github.com/signoff-pm/signoff/internal/domain"
)

// Action is something that a caller can ask for. Every route names one.
type Action struct {
	Name   string // as allowedActions shows it
	Effect Effect
	Who    Who
	When   []Guard // checked in order, once Who holds

	Restores    bool // it reaches an organization or project that is deleted
	NeedsParent bool // its guards read Facts.Parent

	// Explain, if set, rewords a guard's refusal with particulars, which allowedActions has no use for.
	Explain func(*Facts, *domain.Error) *domain.Error
}

// Effect classifies an action by what it changes, which decides whether read-only people may take
// it and whether it needs a token.
type Effect int

// The effects. The zero value is the strictest.
const (
	Writes     Effect = iota // refused to everyone who is read-only
	Membership               // refused only to the platform's read-only role, so a read-only member can leave
	Reads                    // open to read-only people; includes changing one's own profile and inbox
	SignsIn                  // needs a token, but no profile yet
	Open                     // needs no token
)

// Who is the people to whom an action is open.
type Who struct {
	Text     string
	Includes func(*Facts) bool
}

// Refusal is what everyone else is told.
func (w Who) Refusal() error { return domain.ErrForbidden.Saying("This is open only to %s.", w.Text) }

// Guard refuses an action while the facts are a certain way.
type Guard struct {
	Err     *domain.Error
	Refuses func(*Facts) bool
}

// Check returns why the action is refused, or nil.
func (a *Action) Check(f *Facts) error {
	switch refusal := a.refusal(f); refusal {
	case nil:
		return nil
	case domain.ErrForbidden:
		return a.Who.Refusal()
	default:
		if a.Explain != nil {
			return a.Explain(f, refusal)
		}
		return refusal
	}
}

var errReadonly = domain.ErrForbidden.Saying("Your role is read-only. Ask an admin to change it.")

func (a *Action) refusal(f *Facts) *domain.Error {
	deleted := (f.Org != nil && f.Org.Deleted()) || (f.Project != nil && f.Project.Deleted())
	switch {
	case deleted && (!a.Restores || !f.restorable() || !a.Who.Includes(f)):
		return domain.ErrNotFound
	case !a.Who.Includes(f):
		return domain.ErrForbidden
	case (a.Effect == Writes && f.Readonly()) || (a.Effect == Membership && f.User.Readonly()):
		return errReadonly
	}
	for _, guard := range a.When {
		if guard.Refuses(f) {
			return guard.Err
		}
	}
	return nil
}

func (f *Facts) restorable() bool {
	if f.Project != nil {
		return !f.Org.Deleted() && f.Project.Restorable(f.Now)
	}
	return f.Org.Restorable(f.Now)
}

// Errors returns the refusals that the action's guards can give.
func (a *Action) Errors() []*domain.Error {
	var refusals []*domain.Error
	for _, guard := range a.When {
		refusals = append(refusals, guard.Err)
	}
	return refusals
}

// Actions are the actions on one kind of thing.
type Actions []*Action

// Allowed returns the names of those that would not be refused now.
func (actions Actions) Allowed(f *Facts) []string {
	names := make([]string, 0, 32) // on the stack, so that only those allowed are allocated
	for _, action := range actions {
		if action.refusal(f) == nil {
			names = append(names, action.Name)
		}
	}
	return append([]string{}, names...)
}

// Names returns the names of all of them.
func (actions Actions) Names() []string {
	names := make([]string, len(actions))
	for i, action := range actions {
		names[i] = action.Name
	}
	return names
}

// as returns the action under the name by which one kind of thing lists it. Further guards stand for
// what the handler refuses whatever the request says, or accepts without changing anything.
func (a *Action) as(name string, guards ...Guard) *Action {
	listed := *a
	listed.Name, listed.When = name, slices.Concat(a.When, guards)
	return &listed
}

func when(guards ...Guard) []Guard { return guards }

// running prepends the guards that all work in a project has: it is running and not archived.
func running(guards ...Guard) []Guard { return slices.Concat(when(archived, notRunning), guards) }

// planning is running for what a planned project takes too, if it plans ahead.
func planning(guards ...Guard) []Guard { return slices.Concat(when(archived, notPlanning), guards) }
