package store

import (
	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/table"
)

// title reserves a task's title among its siblings. A parent's titles are also the only way to list
// its tasks without an index, and so consistently.
type title struct {
	domain.Scope
	Parent domain.Place `json:"parent"`
	Hash   string       `json:"hash"`
	Number int          `json:"number"`
}

var titles = &Kind[title]{name: "title", place: func(t *title) table.Item {
	return table.Item{Key: table.Key{PK: scopePK(t.Scope), SK: titlePrefix(t.Parent) + t.Hash}}
}}

func titlePrefix(parent domain.Place) string {
	return prefix("TITLE", levelName(parent.Level), parent.ID)
}

func titlesIn(scope domain.Scope, parent domain.Place) List[title] {
	return titles.list(table.Query{PK: scopePK(scope), Prefix: titlePrefix(parent)})
}

func titleOf(task *domain.Task) *title {
	return &title{Scope: task.Scope, Parent: task.Node().Parent, Hash: domain.Hash(domain.Fold(task.Title)), Number: task.Number}
}

func titleRef(task *domain.Task) Ref[title] { return titles.at(titles.place(titleOf(task)).Key) }

// TitleOf names the reservation of a task's title.
func TitleOf(task *domain.Task) Source { return titleRef(task) }

// TitleTaken reports from a loaded TitleOf whether a sibling has the title. The
// commit would say so too, but only after a task number had been spent.
func (s *Session) TitleTaken(task *domain.Task) bool { return titleRef(task).In(s) != nil }

// syncTitle moves a task's title reservation after it changes from old to task. Either may be nil.
func (s *Session) syncTitle(old, task *domain.Task) {
	if old != nil && task != nil && *titleOf(old) == *titleOf(task) {
		return
	}
	if old != nil {
		titles.drop(s, titleRef(old).key)
	}
	if task != nil {
		s.require(titles.stage(s, titleOf(task)), table.Condition{Test: table.Absent, Err: domain.ErrTitleTaken})
	}
}
