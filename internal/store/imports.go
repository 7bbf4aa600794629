package store

import (
	"time"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/table"
)

const commitsCount = "commits"

// Imports are the projects' imports. Their progress is stored in counts, which a Put leaves alone.
var Imports = &Kind[domain.Import]{
	name: "import", bookkeeping: true,
	place: func(i *domain.Import) table.Item {
		return importItem(i.Scope, join("IMPORT", i.ID), i.CreatedAt)
	},
	counts: func(i *domain.Import, counts table.Counts) { progressCounters(&i.Progress).read(counts) },
}

// importItem places an item that expires with an import, which was created at createdAt.
func importItem(scope domain.Scope, sk string, createdAt time.Time) table.Item {
	return table.Item{Key: table.Key{PK: scopePK(scope, importsPart), SK: sk}, ExpiresAt: createdAt.Add(domain.ImportLife).Unix()}
}

func progressCounters(p *domain.ImportProgress) counters {
	return counters{
		commitsCount: &p.Commits, "offset": &p.Offset, "created": &p.Created, "skipped": &p.Skipped,
		"errors": &p.Problems.Error, "warnings": &p.Problems.Warning, "infos": &p.Problems.Info,
		"first": &p.First, "next": &p.Next, "end": &p.End, "lowest": &p.Lowest, "lastTask": &p.LastTask,
	}
}

// Import names an import.
func Import(scope domain.Scope, id string) Ref[domain.Import] {
	return Imports.Of(&domain.Import{Scope: scope, ID: id})
}

// ImportsOf lists a project's imports, newest first.
func ImportsOf(scope domain.Scope) List[domain.Import] {
	return Imports.list(table.Query{PK: scopePK(scope, importsPart), Prefix: prefix("IMPORT"), Descending: true})
}

// SaveProgress stages a loaded import's progress. Of two workers that read the same progress, only one
// can commit, and none can once the import is cancelled.
func (s *Session) SaveProgress(i *domain.Import) {
	key := Imports.Of(i).key
	s.requireUnchanged(key, nil)
	s.require(key, table.Condition{Test: table.CountIs, Count: commitsCount, Value: s.known[key].stored.Counts[commitsCount]})
	i.Progress.Commits++
	for name, field := range progressCounters(&i.Progress) {
		s.set(key, name, *field)
	}
}

// ImportDetails is the large part of an import. It has an item of its own, since every commit of a
// running import pays for the size of the import's item.
type ImportDetails struct {
	domain.Scope
	ID        string                `json:"id"`
	CreatedAt time.Time             `json:"createdAt"` // the import's
	Options   domain.ImportOptions  `json:"options"`
	Findings  domain.ImportFindings `json:"findings"`
}

// ImportsDetails are written in the same commit as their import.
var ImportsDetails = &Kind[ImportDetails]{name: "import-details", bookkeeping: true, place: func(d *ImportDetails) table.Item {
	return importItem(d.Scope, join("DETAILS", d.ID), d.CreatedAt)
}}

// DetailsOfImport names an import's details.
func DetailsOfImport(scope domain.Scope, id string) Ref[ImportDetails] {
	return ImportsDetails.Of(&ImportDetails{Scope: scope, ID: id})
}

// RequestImportStep stages the event on which a worker does whatever an import needs next.
func (s *Session) RequestImportStep(scope domain.Scope, id string, actor *domain.Person) {
	s.Emit(scope, domain.ImportStepRequested, actor, id, domain.EventData{})
}
