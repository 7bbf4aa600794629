package plan

import (
	"cmp"
	"strings"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/transfer"
)

var phaseNames = map[domain.ImportFormat]string{
	domain.FromJira: "Imported from Jira", domain.FromLinear: "Imported from Linear",
	domain.FromAsana: "Imported from Asana", domain.FromTrello: "Imported from Trello",
}

// section is a phase or a collection of the file's.
type section struct {
	Section
	source   digest
	phase    *section
	children int
	leftOut  bool // for lack of room
	used     bool
	narrow   bool // its dates leave out some of its work
}

type sections struct {
	bySource map[digest]*section
	all      []*section // each phase before its collections
	phases   int
}

// collectionOf returns nil for a row that has none.
func (s *sections) collectionOf(row *transfer.Row) *section {
	if line(row.Collection.Name) == "" {
		return nil
	}
	return s.get(s.get(nil, row.Phase), row.Collection)
}

func (s *sections) get(phase *section, named transfer.Section) *section {
	name := line(named.Name)
	above := domain.Value(phase).source
	source := digestOf(string(above[:]) + cmp.Or(named.ID, domain.FoldName(name)))
	if found := s.bySource[source]; found != nil {
		return found
	}
	added := &section{Section: Section{Name: strings.Clone(name), Dates: named.Dates}, source: source, phase: phase}
	if phase == nil {
		s.phases++
		added.leftOut = s.phases > domain.MaxPhases
	} else {
		phase.children++
		added.leftOut = phase.leftOut || phase.children > domain.MaxCollections
	}
	if s.bySource == nil {
		s.bySource = map[digest]*section{}
	}
	s.bySource[source], s.all = added, append(s.all, added)
	return added
}

// holds notes that some work is in a section. A section's dates give way to those of its work.
func (s *section) holds(dates domain.Dates) {
	for ; s != nil && !s.leftOut; s = s.phase {
		s.used, s.narrow = true, s.narrow || !s.Dates.Contain(dates)
	}
}

// writeSections writes those that get a task.
func (p *planner) writeSections() error {
	for _, o := range p.rows {
		switch at := o.placement; {
		case o.verdict != created:
		case !at.subtask:
			o.collection.holds(o.dates)
		case at.above != nil && at.above.verdict == created:
			at.above.collection.holds(o.dates)
		}
	}
	for _, s := range p.sections.all {
		above := domain.Value(s.phase)
		if s.ID, s.PhaseID = idOf("section %s %x", p.Format, s.source), above.ID; !s.used {
			continue
		}
		s.Name = cmp.Or(s.Name, phaseNames[p.Format], "Imported")
		if s.narrow || !s.Dates.Ordered() || !p.Project.Contain(s.Dates) || !above.Dates.Contain(s.Dates) {
			p.general.Add(0, "", domain.SeverityInfo, "%s comes in without its dates, %s. They do not fit those of its tasks or of what it is in.", transfer.Quote(s.Name), s.Dates)
			s.Dates = domain.Dates{}
		}
		if err := p.entries.Encode(Entry{Section: &s.Section}); err != nil {
			return err
		}
	}
	return nil
}
