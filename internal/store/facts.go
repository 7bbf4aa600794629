package store

import (
	"github.com/signoff-pm/signoff/internal/access"
	"github.com/signoff-pm/signoff/internal/domain"
)

// FactsOf is all that decides what a person may do in a scope.
func FactsOf(userID string, scope domain.Scope) Source { return factsOf{userID, scope} }

// FactsOfAll is FactsOf for each of some people.
func FactsOfAll(people []domain.Person, scope domain.Scope) Source {
	return ForEach(people, func(person domain.Person) Source { return FactsOf(person.ID, scope) })
}

type factsOf struct {
	userID string
	scope  domain.Scope
}

// factsRefs are the items of a factsOf. Most rows of a list ask for the same ones, and building
// their keys for each would be a third of an inbox page's time.
type factsRefs struct {
	of         factsOf
	user       Ref[domain.User]
	org        Ref[domain.Org]
	member     Ref[domain.Member]
	project    Ref[domain.Project]
	membership Ref[domain.ProjectMembership]
}

// point makes them those of a factsOf, and reports whether they were another's.
func (r *factsRefs) point(of factsOf) (changed bool) {
	if r.of == of && r.user.kind != nil {
		return false
	}
	*r = factsRefs{of: of, user: User(of.userID)}
	if of.scope.Org != "" {
		r.org, r.member = Org(of.scope.Org), Member(of.scope.Org, of.userID)
	}
	if of.scope.Project != "" {
		r.project, r.membership = Project(of.scope), ProjectMembership(of.scope, of.userID)
	}
	return true
}

func (f factsOf) addTo(p *plan) {
	refs := &p.lastFacts
	if !refs.point(f) {
		return
	}
	refs.user.addTo(p)
	if f.scope.Org != "" {
		refs.org.addTo(p)
		refs.member.addTo(p)
	}
	if f.scope.Project != "" {
		refs.project.addTo(p)
		refs.membership.addTo(p)
	}
}

// Facts returns a person's profile and memberships in a scope. FactsOf must have been loaded.
func (s *Session) Facts(userID string, scope domain.Scope) *access.Facts {
	refs := &s.lastFacts
	refs.point(factsOf{userID, scope})
	facts := &access.Facts{Now: s.Now, User: refs.user.In(s)}
	if scope.Org != "" {
		facts.Org, facts.Member = refs.org.In(s), refs.member.In(s)
	}
	if scope.Project != "" {
		facts.Project, facts.ProjectMembership = refs.project.In(s), refs.membership.In(s)
	}
	return facts
}
