package plan

import (
	"cmp"
	"slices"
	"strings"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/transfer"
)

// These bound what a column of texts takes if it is read as people: in all, and in one row.
const maxRemembered, maxMatched = 5000, 50

// people matches those of a file to an organization's members.
type people struct {
	byEmail, byUsername, byName map[string][]domain.Person
	chosen                      map[string]string // the option people, by folded name
	optionsUsed                 map[string]bool
	lookup                      Lookup
	rights                      map[domain.Person]Rights
	matches                     map[transfer.Person]*match
	all                         []*match
}

type match struct {
	domain.FoundPerson
	chosen bool // by an option
	warned bool // of once, so that their further rows do not bury other warnings
	used   bool // as an assignee or a reviewer
}

func newPeople(target Target) *people {
	p := &people{
		byEmail: map[string][]domain.Person{}, byUsername: map[string][]domain.Person{}, byName: map[string][]domain.Person{},
		chosen: map[string]string{}, optionsUsed: map[string]bool{}, lookup: target.Lookup,
		rights: map[domain.Person]Rights{}, matches: map[transfer.Person]*match{},
	}
	add := func(index map[string][]domain.Person, key string, member *domain.Member) {
		if key != "" {
			index[key] = append(index[key], member.User)
		}
	}
	for _, member := range target.Members {
		add(p.byUsername, member.User.Username, member)
		if member.Key == nil {
			add(p.byEmail, emailKey(member.Email), member)
			add(p.byName, domain.FoldName(domain.Value(member.FullName)), member)
		}
	}
	for name, username := range target.Options.People {
		p.chosen[domain.FoldName(name)] = username
	}
	return p
}

func emailKey(text string) string {
	email, _ := domain.CleanEmail(text) // empty if it is none
	return email
}

// candidates returns the members whom a person can be. An option or an email settles it.
func (p *people) candidates(person transfer.Person) (members []domain.Person, chosen bool) {
	for _, name := range []string{person.Email, person.Name, person.Username} {
		if username, ok := p.chosen[domain.FoldName(name)]; ok && name != "" {
			p.optionsUsed[domain.FoldName(name)] = true
			return p.byUsername[username], true
		}
	}
	if members = p.byEmail[emailKey(cmp.Or(person.Email, person.Name))]; members != nil {
		return members, false
	}
	username := strings.TrimPrefix(domain.FoldName(cmp.Or(person.Username, person.Name)), "@")
	members = slices.Concat(p.byUsername[username], p.byName[domain.FoldName(person.Name)])
	slices.SortFunc(members, func(a, b domain.Person) int { return cmp.Compare(a.ID, b.ID) })
	return slices.Compact(members), false
}

// resolveCommas settles each name such as "Lee, Ann": it is a member's with the surname first, or two members, or neither.
func (p *people) resolveCommas(inFile []transfer.Person) (settled []transfer.Person) {
	fits := func(name string) bool {
		members, _ := p.candidates(transfer.Person{Name: name})
		return len(members) == 1
	}
	for _, person := range inFile {
		before, after, _ := strings.Cut(person.Name, ",")
		before, after = strings.TrimSpace(before), strings.TrimSpace(after)
		if after == "" {
			settled = append(settled, person)
			continue
		}
		switch members, chosen := p.candidates(person); {
		case len(members) > 0 || chosen:
			settled = append(settled, person)
		case fits(after + " " + before):
			settled = append(settled, transfer.Person{Name: after + " " + before})
		case fits(before) && fits(after):
			settled = append(settled, transfer.Person{Name: before}, transfer.Person{Name: after})
		default:
			settled = append(settled, person)
		}
	}
	return settled
}

func (p *people) match(person transfer.Person) (*match, error) {
	person = transfer.Person{Name: line(person.Name), Username: line(person.Username), Email: line(person.Email)}
	if m := p.matches[person]; m != nil {
		return m, nil
	}
	members, chosen := p.candidates(person)
	m := &match{FoundPerson: domain.FoundPerson{Name: strings.Clone(cmp.Or(person.Name, person.Email, person.Username))}, chosen: chosen}
	switch {
	case len(members) == 0 && chosen:
		m.Reason = "was matched to nobody on purpose"
	case len(members) == 0:
		m.Reason = "matches no member of the organization"
	case len(members) > 1:
		m.Reason = "matches several members"
	default:
		rights, known := p.rights[members[0]]
		if !known {
			var err error
			if rights, err = p.lookup.Rights(members[0]); err != nil {
				return nil, err
			}
			p.rights[members[0]] = rights
		}
		if m.User = &members[0]; rights.Unassignable != "" {
			m.Reason = rights.Unassignable
		}
	}
	if len(p.all) < maxRemembered {
		p.matches[transfer.Person{Name: strings.Clone(person.Name), Username: strings.Clone(person.Username), Email: strings.Clone(person.Email)}] = m
		p.all = append(p.all, m)
	}
	return m, nil
}

// found returns those with most rows first. Someone who got no part counts as unmatched.
func (p *people) found() (found []domain.FoundPerson) {
	for _, m := range p.all {
		switch person := m.FoundPerson; {
		case m.Rows == 0:
		case m.used:
			person.Reason = ""
			found = append(found, person)
		default:
			if person.User != nil {
				person.User, person.Reason = nil, cmp.Or(m.Reason, p.rights[*m.User].UnfitToReview, "is one more than a task can have")
			}
			found = append(found, person)
		}
	}
	slices.SortStableFunc(found, func(a, b domain.FoundPerson) int { return cmp.Compare(b.Rows, a.Rows) })
	return found
}
