package transfers

import (
	"cmp"
	"maps"
	"time"

	"github.com/signoff-pm/signoff/internal/access"
	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/rest"
	"github.com/signoff-pm/signoff/internal/store"
)

// Import is one file on its way into a project. While it is checked again, it shows the check before.
type Import struct {
	ID            string               `json:"id" format:"uuid"`
	Status        domain.ImportStatus  `json:"status" enum:"checking,ready,running,done,failed,cancelled"`
	FileName      string               `json:"fileName" example:"backlog.csv"`
	Format        *domain.ImportFormat `json:"format" enum:"spreadsheet,jira,linear,asana,trello,signoff" doc:"Null until the file has been checked."`
	Error         *string              `json:"error" example:"The file is a PDF, and no table." doc:"Why it failed, or was cancelled without anyone's asking."`
	Counts        domain.ImportCounts  `json:"counts" doc:"Before the start, the rows that will be skipped or fail are counted already. They change without the version."`
	ProblemCounts domain.ProblemCounts `json:"problemCounts"`
	Options       OptionsInForce       `json:"options"`
	Needs         []domain.ImportNeed  `json:"needs" doc:"What the options must settle before it can start."`

	Preview         []domain.PreviewTask  `json:"preview" doc:"The first 20 tasks that it creates."`
	Columns         []domain.ImportColumn `json:"columns" doc:"The file's, each name once."`
	Statuses        []domain.FoundStatus  `json:"statuses" doc:"The file's statuses, lists or sections."`
	People          []domain.FoundPerson  `json:"people" doc:"The file's assignees and reviewers, those with most rows first."`
	UnmatchedPeople []string              `json:"unmatchedPeople" example:"Dana Fox" doc:"Those who are named in the descriptions instead."`
	IgnoredColumns  []string              `json:"ignoredColumns" example:"Watchers" doc:"Those with no value come last."`

	Importer  domain.Person `json:"importer" doc:"Who started it, or else who made it."`
	StartedAt *time.Time    `json:"startedAt"`
	EndedAt   *time.Time    `json:"endedAt"`
	domain.Record
	AllowedActions []string `json:"allowedActions" example:"update,start,cancel"`
}

// Actions returns all that AllowedActions can hold.
func (Import) Actions() access.Actions { return access.OnImport }

// Abridge implements rest.Abridged. It leaves out what the check found.
func (i *Import) Abridge() {
	i.Preview, i.Columns, i.Statuses, i.People = i.Preview[:0], i.Columns[:0], i.Statuses[:0], i.People[:0]
	i.UnmatchedPeople, i.IgnoredColumns = i.UnmatchedPeople[:0], i.IgnoredColumns[:0]
}

// OptionsInForce are those that were given, and the order of dates if the file settles it.
type OptionsInForce struct {
	Columns   columnChoices     `json:"columns"`
	Statuses  statusChoices     `json:"statuses"`
	People    map[string]string `json:"people" doc:"Usernames."`
	DateOrder *domain.DateOrder `json:"dateOrder" enum:"dmy,mdy"`
}

// showImport returns an import as the API shows it. The details may be nil: a read that overlaps the
// commit which creates both can find only the import.
func showImport(c *rest.Call, i *domain.Import, details *store.ImportDetails) *Import {
	facts := *c.Facts
	facts.Import = i
	options, found := domain.Value(details).Options, domain.Value(details).Findings
	shown := &Import{
		ID: i.ID, Status: i.Status, FileName: i.FileName, Format: domain.Optional(i.Check.Format), Error: domain.Optional(i.Error),
		Counts: i.Counts(), ProblemCounts: i.Problems(), Needs: sliceOrEmpty(i.Check.Needs),
		Options: OptionsInForce{
			Columns: mapOrEmpty(options.Columns), Statuses: mapOrEmpty(options.Statuses), People: mapOrEmpty(options.People),
			DateOrder: domain.Optional(cmp.Or(options.DateOrder, found.DateOrder)),
		},
		Preview: sliceOrEmpty(found.Preview), Columns: sliceOrEmpty(found.Columns), Statuses: sliceOrEmpty(found.Statuses), People: sliceOrEmpty(found.People),
		UnmatchedPeople: []string{}, IgnoredColumns: []string{},
		Importer: i.Importer, StartedAt: i.StartedAt, EndedAt: i.EndedAt, Record: i.Record, AllowedActions: access.OnImport.Allowed(&facts),
	}
	for _, person := range found.People {
		if person.User == nil {
			shown.UnmatchedPeople = append(shown.UnmatchedPeople, person.Name)
		}
	}
	var empty []string
	for _, column := range found.Columns {
		switch {
		case column.Field != domain.FieldIgnore:
		case column.Sample == "":
			empty = append(empty, column.Name)
		default:
			shown.IgnoredColumns = append(shown.IgnoredColumns, column.Name)
		}
	}
	shown.IgnoredColumns = append(shown.IgnoredColumns, empty...)
	return shown
}

// sliceOrEmpty and mapOrEmpty keep nil from being encoded as null.
func sliceOrEmpty[T any](values []T) []T { return append([]T{}, values...) }

func mapOrEmpty[T any](values map[string]T) map[string]T {
	copied := map[string]T{}
	maps.Copy(copied, values)
	return copied
}
