package store

import (
	"context"
	"slices"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/table"
)

// Title reserves a task's title among its siblings. A parent's titles are also the only way to list
// its tasks without an index, and so consistently.
type Title struct {
	domain.Scope
	Parent domain.Place `json:"parent"`
	Hash   string       `json:"hash"`
	Number int          `json:"number"`
}

var titles = &Kind[Title]{name: "title", place: func(t *Title) table.Item {
	return table.Item{Key: table.Key{PK: scopePK(t.Scope), SK: titlePrefix(t.Parent) + t.Hash}}
}}

func titlePrefix(parent domain.Place) string {
	return prefix("TITLE", levelName(parent.Level), parent.ID)
}

func titlesIn(scope domain.Scope, parent domain.Place) List[Title] {
	return titles.list(table.Query{PK: scopePK(scope), Prefix: titlePrefix(parent)})
}

// TitlesAtTop lists the titles of the tasks straight under a project.
func TitlesAtTop(scope domain.Scope) List[Title] { return titlesIn(scope, domain.Root) }

// TitleHash returns the Hash of the reservation that any title which looks the same has.
func TitleHash(title string) string { return domain.Hash(domain.FoldName(title)) }

// Children is the first few tasks straight under a collection or a task, read consistently.
type Children struct{ List[Title] }

// ChildrenOf names a parent's first tasks, through at most so many of its title reservations.
func ChildrenOf(scope domain.Scope, parent domain.Place, most int) Children {
	return Children{titlesIn(scope, parent).From("", most)}
}

// Numbers returns the tasks' numbers, and whether those are all. A task with two reservations is in it
// twice.
func (c Children) Numbers(ctx context.Context, s *Session) (numbers []int, all bool, err error) {
	reservations, next, err := c.Page(ctx, s, Pick[Title]{})
	for _, reservation := range reservations {
		numbers = append(numbers, reservation.Number)
	}
	return numbers, next == "", err
}

func titlesOf(task *domain.Task, withFolded bool) (reservations []Title) {
	for _, hash := range nameHashes(task.Title, withFolded) {
		reservations = append(reservations, Title{Scope: task.Scope, Parent: task.Node().Parent, Hash: hash, Number: task.Number})
	}
	return reservations
}

func heldTitles(task *domain.Task) []Title {
	if task == nil {
		return nil
	}
	return titlesOf(task, task.HoldsFoldedTitle)
}

// TitleOf names the reservations that a new task's title needs.
func TitleOf(task *domain.Task) Source {
	return ForEach(titlesOf(task, true), func(t Title) Source { return titles.Of(&t) })
}

// TitleTaken reports from a loaded TitleOf whether a sibling has the title. The
// commit would say so too, but only after a task number had been spent.
func (s *Session) TitleTaken(task *domain.Task) bool {
	return slices.ContainsFunc(titlesOf(task, true), func(t Title) bool { return titles.Of(&t).In(s) != nil })
}

// syncTitle moves a task's title reservations after it changes from old to task. Either may be nil.
func (s *Session) syncTitle(old, task *domain.Task) {
	if task != nil && (old == nil || titlesOf(old, false)[0] != titlesOf(task, false)[0]) {
		task.HoldsFoldedTitle = hasFoldedForm(task.Title)
	}
	moveReservations(s, titles, heldTitles(old), heldTitles(task), domain.ErrTitleTaken)
}
