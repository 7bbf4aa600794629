package rest

import (
	"slices"

	"github.com/signoff-pm/signoff/internal/domain"
)

// Failing documents refusals that the handler itself can give.
func (r Route) Failing(refusals ...*domain.Error) Route {
	r.Errors = slices.Concat(r.Errors, refusals)
	return r
}

// Noting adds to the route's documentation.
func (r Route) Noting(note string) Route {
	r.Note = note
	return r
}

// Answering sets an unusual status of success.
func (r Route) Answering(status int) Route {
	r.Status = status
	return r
}

// Sending documents the File that the handler answers with.
func (r Route) Sending(contentType, example string) Route {
	r.FileType, r.FileExample = contentType, example
	return r
}

// MatchingVersion says what If-Match is compared with, where that is not the
// version of the innermost thing that the path names.
func (r Route) MatchingVersion(version func(*Call) int) Route {
	r.version = version
	return r
}

// UserAmong has {user} looked for in a list of people that a loaded item holds,
// and not among the members of the organization or project.
func (r Route) UserAmong(people func(*Call) []domain.Person) Route {
	r.userAmong = people
	return r
}

// UserMayBeGuest lets {user} name a project's guest as well as a member.
func (r Route) UserMayBeGuest() Route {
	r.userMayBeGuest = true
	return r
}

// IgnoringOtherBodies passes over a body that names none of the input's fields. It is for a route
// that took no body in an earlier release, whose clients may send anything.
func (r Route) IgnoringOtherBodies() Route {
	r.ignoresOtherBodies = true
	return r
}

// Revalidated gives a read that is no list an ETag of its content, as lists have.
func (r Route) Revalidated() Route {
	r.revalidated = true
	return r
}

// PatchingIn has one field of a POST's body checked as the body of a PATCH is, where null clears.
func (r Route) PatchingIn(field string) Route {
	r.patchField = "body." + field
	return r
}
