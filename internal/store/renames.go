package store

import (
	"time"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/table"
)

// renameLife is far longer than the summaries may lag without an alarm.
const renameLife = 24 * time.Hour

// Rename is a task's new title, written in the commit that changes it. With these, a search of
// the summaries' titles is as current as one of the tasks.
type Rename struct {
	domain.Scope
	Number int       `json:"number"`
	Title  string    `json:"title"`
	At     time.Time `json:"at"`
}

var renames = &Kind[Rename]{name: "rename", bookkeeping: true, place: func(r *Rename) table.Item {
	return table.Item{Key: table.Key{PK: scopePK(r.Scope), SK: join("RENAMED", padded(r.Number))}, ExpiresAt: r.At.Add(renameLife).Unix()}
}}

// RenamesIn lists a project's tasks that were renamed lately, consistently.
func RenamesIn(scope domain.Scope) List[Rename] {
	return renames.list(table.Query{PK: scopePK(scope), Prefix: prefix("RENAMED")}).Whole()
}

func (s *Session) noteRename(old, task *domain.Task) {
	if old != nil && old.Title != task.Title {
		renames.stage(s, &Rename{Scope: task.Scope, Number: task.Number, Title: task.Title, At: s.Now})
	}
}
