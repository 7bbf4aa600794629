package store

import (
	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/table"
)

// Comments are the comments on tasks and reports.
var Comments = &Kind[domain.Comment]{name: "comment", place: func(c *domain.Comment) table.Item {
	return table.Item{Key: commentKey(c.Thread, c.ID)}
}}

func threadPrefix(thread domain.Thread) string {
	return prefix("COMMENT", padded(thread.Number), thread.ReportID)
}

func commentKey(thread domain.Thread, id string) table.Key {
	return table.Key{PK: scopePK(thread.Scope), SK: threadPrefix(thread) + id}
}

// Comment names a comment.
func Comment(thread domain.Thread, id string) Ref[domain.Comment] {
	return Comments.at(commentKey(thread, id))
}

// CommentsIn lists a thread's comments, oldest first.
func CommentsIn(thread domain.Thread) List[domain.Comment] {
	return Comments.list(table.Query{PK: scopePK(thread.Scope), Prefix: threadPrefix(thread)})
}

// AllComments lists the comments on all of a project's tasks and reports.
func AllComments(scope domain.Scope) List[domain.Comment] {
	return Comments.list(table.Query{PK: scopePK(scope), Prefix: prefix("COMMENT")})
}
