package store_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/store"
)

func numbers(tasks []*domain.Task) (all []int) {
	for _, one := range tasks {
		all = append(all, one.Number)
	}
	return all
}

func TestPagesOfAMergedListKeepItsOrderAtEverySize(t *testing.T) {
	f := start(t)
	for number := 1; number <= 11; number++ {
		card := task(number, fmt.Sprint("Task ", number))
		card.ColumnID = []string{"a", "a", "b", "c"}[number%4]
		if number > 8 {
			card.Priority = domain.High
		}
		f.save(card)
	}
	for size := 1; size <= 9; size++ {
		var got []int
		for position := ""; ; {
			page, next, err := store.CardsIn(web, "a", "b").From(position, size).Page(t.Context(), f.Begin(), store.Pick[domain.Task]{})
			require.NoError(t, err)
			require.LessOrEqual(t, len(page), size)
			if got, position = append(got, numbers(page)...), next; next == "" {
				break
			}
		}
		assert.Equal(t, []int{9, 10, 1, 2, 4, 5, 6, 8}, got, "pages of %d", size)
	}
}

func TestAPageEndsAtItsSizeInBytesAndHoldsAtLeastOneItem(t *testing.T) {
	f := start(t)
	for number := 1; number <= 3; number++ {
		long := task(number, fmt.Sprint("Task ", number))
		long.Description = new(strings.Repeat("x", 10_000))
		f.save(long)
	}
	for room, want := range map[int][]int{1: {1}, 25_000: {1, 2}, 35_000: {1, 2, 3}} {
		page, next, err := store.TasksOf(web).From("", 10).Page(t.Context(), f.Begin(), store.Pick[domain.Task]{Bytes: room})
		require.NoError(t, err)
		assert.Equal(t, want, numbers(page))
		assert.Equal(t, len(want) < 3, next != "", "whether there is a next page after %v", want)
	}
}

func TestATitleIsReservedInAnyCaseUntilItsTaskIsRenamed(t *testing.T) {
	f := start(t)
	f.save(task(1, "Launch"), task(2, "Other"))
	rename := func(number int, title string) error { return f.edit(number, func(t *domain.Task) { t.Title = title }) }

	assert.ErrorIs(t, rename(2, "LAUNCH"), domain.ErrTitleTaken)
	assert.NoError(t, rename(1, "launch"))
	assert.NoError(t, rename(1, "Lift-off"))
	assert.NoError(t, rename(2, "LAUNCH"))
}

func TestSavingATaskKeepsItsGuestsRecordsInStep(t *testing.T) {
	f := start(t)
	f.commit(func(s *store.Session) {
		store.ProjectMemberships.Put(s, domain.NewProjectMembership(web, &domain.Member{User: ann}, "", s.Now))
	})
	guestTasks := func() []domain.GuestTask { return get(f, f.Begin(), store.ProjectMembership(web, ann.ID)).GuestTasks }

	assigned := task(7, "Launch")
	require.NoError(t, assigned.Assign(domain.Assignment{User: ann, Guest: true})) // epoch zero, which a count cannot hold as it is
	f.save(assigned)
	assert.Equal(t, []domain.GuestTask{{Number: 7, RootNumber: 7}}, guestTasks())
	assert.Len(t, all(f, store.AssignedTasksOf(ann.ID, true)), 1)

	require.NoError(t, f.edit(7, func(t *domain.Task) { t.Status = domain.Done }))
	require.Len(t, guestTasks(), 1)
	assert.True(t, guestTasks()[0].Done)
	assert.Empty(t, all(f, store.AssignedTasksOf(ann.ID, true)))
	assert.Len(t, all(f, store.AssignedTasksOf(ann.ID, false)), 1)

	require.NoError(t, f.edit(7, func(t *domain.Task) { t.Assignments[0].Active = false }))
	assert.Empty(t, guestTasks())
	assert.Empty(t, all(f, store.AssignedTasksOf(ann.ID, false)))
}

func TestAUserIDCannotReachIntoAnothersKeys(t *testing.T) {
	f := start(t)
	ids := []string{"a", "a#0", "a%230"}
	for i, id := range ids {
		assigned := task(i+1, id)
		require.NoError(t, assigned.Assign(domain.Assignment{User: domain.Person{ID: id}}))
		f.save(assigned)
	}
	for i, id := range ids {
		assert.Equal(t, []*store.AssignedTask{{Scope: web, UserID: id, Number: i + 1}}, all(f, store.AssignedTasksIn(web, id)))
	}
}

func TestAParentCountsItsChildrenWithoutChangingItself(t *testing.T) {
	f, child := start(t), task(1, "Launch").Node()
	f.commit(func(s *store.Session) { store.Projects.Put(s, &domain.Project{Scope: web}) })
	add := func(s *store.Session) {
		get(f, s, store.Project(web))
		s.GuardParent(child)
		s.CountChild(child, 1)
		s.LimitSiblings(child, 2, domain.ErrLimit)
	}
	complete := func(s *store.Session) {
		project := get(f, s, store.Project(web))
		store.Projects.Put(s, project)
		s.CountDone(project.Node())
	}

	f.commit(func(s *store.Session) { add(s); f.commit(add) }) // two at once do not collide
	assert.ErrorIs(t, f.try(add), domain.ErrLimit)
	assert.Equal(t, domain.ChildCounts{Children: 2, Open: 2}, get(f, f.Begin(), store.Project(web)).ChildCounts)

	assert.ErrorIs(t, f.try(complete), domain.ErrOpenChildren)
	f.commit(func(s *store.Session) { s.CountChild(child, -2) })
	assert.NoError(t, f.try(complete))
}
