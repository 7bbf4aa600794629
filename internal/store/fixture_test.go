package store_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/store"
	"github.com/signoff-pm/signoff/internal/test/meter"
	"github.com/signoff-pm/signoff/internal/test/testenv"
)

var (
	web = domain.Scope{Org: "acme", Project: "WEB"}
	ann = domain.Person{ID: "ann-id", Username: "ann"}
)

// fixture is a store on bbolt, with a meter and a clock that the test sets.
type fixture struct {
	*store.Store
	t     *testing.T
	table *meter.Table
	now   time.Time
}

func start(t *testing.T) *fixture {
	file := testenv.Bolt(t)
	f := &fixture{t: t, table: meter.New(file), now: time.Date(2027, time.March, 1, 12, 0, 0, 0, time.UTC)}
	f.Store = store.New(f.table, func() time.Time { return f.now })
	return f
}

// try commits a change that has no event.
func (f *fixture) try(change func(*store.Session)) error {
	s := f.Begin()
	s.WithoutEvent()
	change(s)
	return s.Commit(f.t.Context())
}

func (f *fixture) commit(change func(*store.Session)) {
	f.t.Helper()
	require.NoError(f.t, f.try(change))
}

func get[T any](f *fixture, s *store.Session, ref store.Ref[T]) *T {
	f.t.Helper()
	value, err := ref.Get(f.t.Context(), s)
	require.NoError(f.t, err)
	return value
}

func all[T any](f *fixture, list store.List[T]) []*T {
	f.t.Helper()
	values, err := list.All(f.t.Context(), f.Begin())
	require.NoError(f.t, err)
	return values
}

func group(id string) *domain.Group { return &domain.Group{Org: "acme", ID: id, Name: "Crew"} }

func task(number int, title string) *domain.Task {
	return &domain.Task{Scope: web, Number: number, Title: title, Status: domain.Pending, ColumnID: "pending", Priority: domain.Medium}
}

func (f *fixture) save(tasks ...*domain.Task) {
	f.t.Helper()
	f.commit(func(s *store.Session) {
		for _, one := range tasks {
			require.NoError(f.t, s.SaveTask(one))
		}
	})
}

// edit changes a stored task.
func (f *fixture) edit(number int, change func(*domain.Task)) error {
	return f.try(func(s *store.Session) {
		stored := get(f, s, store.Task(web, number))
		change(stored)
		require.NoError(f.t, s.SaveTask(stored))
	})
}
