package plan

import (
	"cmp"
	"slices"
	"strings"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/transfer"
)

// part is what people are on a task.
type part struct {
	noun  string
	most  int
	unfit func(Rights) string
}

var (
	assignee = part{"Assignee", domain.MaxAssignees, func(r Rights) string { return r.Unassignable }}
	reviewer = part{"Reviewer", domain.MaxReviewers, func(r Rights) string { return r.UnfitToReview }}
)

// settle returns the members who get a part in a task, and names all others in its description.
func (p *people) settle(d *Draft, as part, inFile []transfer.Person) (members []domain.Person, err error) {
	if len(inFile) > maxMatched {
		var names []string
		for _, person := range inFile[maxMatched:] {
			names = append(names, cmp.Or(person.Name, person.Email, person.Username))
		}
		d.Warn("The row has %d %ss. Those after the first %d are only named in the description.", len(inFile), strings.ToLower(as.noun), maxMatched)
		d.Note("More "+strings.ToLower(as.noun)+"s", strings.Join(names, ", "))
	}
	for _, person := range p.resolveCommas(inFile[:min(len(inFile), maxMatched)]) {
		m, err := p.match(person)
		if err != nil {
			return nil, err
		}
		reason := m.Reason
		if m.User != nil {
			reason = as.unfit(p.rights[*m.User])
		}
		switch {
		case m.Name == "", reason == "" && slices.Contains(members, *m.User):
			continue
		case reason == "" && len(members) < as.most:
			members = append(members, *m.User)
			m.Rows, m.used = m.Rows+1, true
			continue
		}
		m.Rows++
		name := m.Name
		if person.Email != "" && person.Name != "" {
			name += " (" + line(person.Email) + ")"
		}
		d.LeaveOut(as.noun, name, cmp.Or(reason, "is one more than a task can have"), m.chosen && m.User == nil || m.warned)
		m.warned = true
	}
	return members, nil
}

// LeaveOut names someone in the description, in place of making them an assignee or a reviewer.
func (d *Draft) LeaveOut(part, name, reason string, expected bool) {
	add := d.Warn
	if expected {
		add = d.inform
	}
	add("The %s %s %s, and is named in the description instead.", strings.ToLower(part), transfer.Quote(name), reason)
	d.Note(part, name)
}
