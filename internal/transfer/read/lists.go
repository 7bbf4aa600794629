package read

import (
	"regexp"
	"strings"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/transfer"
)

func (r record) labels() (list []string) {
	for text, c := range r.all(labels) {
		var names []string
		switch {
		case r.format.name == domain.FromTrello:
			names = trelloLabels(text)
		case r.format.name == domain.FromJira && (c.chosen || len(c.places) > 1):
			names = []string{text}
		case r.format.name == domain.FromSpreadsheet, r.format.name == domain.FromJira:
			names = transfer.SplitList(text, ",;|\n")
		default:
			names = transfer.SplitList(text, ",")
		}
		for _, name := range names {
			list = transfer.AppendNew(list, transfer.OneLine(name))
		}
	}
	return list
}

func (r record) people(role role) (list []transfer.Person) {
	for text := range r.all(role) {
		for _, name := range r.splitPeople(text) {
			if name = transfer.OneLine(name); r.format.name == domain.FromSignoff {
				list = transfer.AppendNew(list, transfer.Person{Username: name})
			} else {
				list = transfer.AppendNew(list, parsePerson(name))
			}
		}
	}
	return list
}

var (
	email        = regexp.MustCompile(`^(?:mailto:)?([^\s@<>(),]+@[^\s@<>(),]+)$`)
	nameAndEmail = regexp.MustCompile(`^(.*?)\s*[<(]([^\s@<>()]+@[^\s@<>()]+)[>)]$`)
	nobody       = transfer.Lexicon(map[bool]string{true: `unassigned, not assigned, nobody, no one, none, n/a, tbd, sin asignar, non assigné, non attribué,
		não atribuído, nieprzypisane, nicht zugewiesen`})
)

func parsePerson(text string) transfer.Person {
	if m := nameAndEmail.FindStringSubmatch(text); m != nil {
		return transfer.Person{Name: strings.Trim(m[1], `"`), Email: m[2]}
	}
	if m := email.FindStringSubmatch(text); m != nil {
		return transfer.Person{Email: m[1]}
	}
	if username, ok := strings.CutPrefix(text, "@"); ok && !strings.Contains(text, " ") {
		return transfer.Person{Username: username}
	}
	if isPlaceholder(text) || nobody[transfer.PlainWords(text)] {
		return transfer.Person{}
	}
	return transfer.Person{Name: text}
}

// addAssigneeEmail joins the column of emails to that of names.
func (r record) addAssigneeEmail() {
	emails := r.people(assigneeEmail)
	paired := len(emails) == len(r.row.Assignees)
	for i, p := range emails {
		if paired && p.Email != "" && r.row.Assignees[i].Email == "" {
			r.row.Assignees[i].Email = p.Email
		} else {
			r.row.Assignees = transfer.AppendNew(r.row.Assignees, p)
		}
	}
}
