package readjson

import (
	"maps"
	"slices"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/transfer"
)

const maxSample = 80

// readColumns checks a list of tasks against the limits, and sums up their keys as columns. Fields says
// what each key is read as; one that only gives rise to a note is there with FieldIgnore.
func (f *file) readColumns(list value, fields map[string]domain.ImportField) (tasks []value, err error) {
	f.keys = slices.Collect(maps.Keys(fields))
	places := map[string]int{}
	for task := range list.elements() {
		if len(tasks) == domain.MaxImportRows {
			return nil, transfer.ErrTooManyRows
		}
		tasks = append(tasks, task)
		for key, member := range task.members {
			name := key.excerpt()
			place, known := places[name]
			if !known {
				if len(places) == domain.MaxImportColumns {
					return nil, transfer.ErrTooManyColumns
				}
				place = len(places)
				places[name] = place
				column := domain.ImportColumn{Name: domain.Shorten(name, domain.MaxLine), Field: domain.FieldIgnore}
				if field, read := fields[name]; read {
					column.Field = field
				}
				f.summary.Columns = append(f.summary.Columns, column)
			}
			if column := &f.summary.Columns[place]; column.Sample == "" {
				column.Sample = domain.Shorten(transfer.OneLine(member.excerpt()), maxSample)
			}
		}
	}
	return tasks, nil
}
