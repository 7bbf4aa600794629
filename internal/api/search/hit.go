package search

import (
	"sort"
	"strings"
	"unicode/utf8"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/domain/markdown"
	"github.com/signoff-pm/signoff/internal/store"
)

// A snippet's length, and how much of it may come before the match, in characters.
const snippetLength, snippetLead = 160, 40

// Hit is something that a search has found.
type Hit struct {
	Type       string  `json:"type" enum:"project,task,report,comment" example:"task"`
	Project    string  `json:"project" format:"project-key"`
	TaskNumber *int    `json:"taskNumber" example:"1" doc:"Null for a project."`
	ReportID   *string `json:"reportId" format:"uuid" doc:"Set for a report, and for a comment on one."`
	ID         string  `json:"id" example:"WEB-1" doc:"A project's or task's key, or a report's or comment's id."`
	Title      string  `json:"title" example:"Write the launch post" doc:"A comment has that of its task."`
	Snippet    string  `json:"snippet" example:"Say what is new and for whom." doc:"Plain text, from around the first match. Empty if there is only a title."`
}

func (s *searcher) show(document *domain.Document) Hit {
	hit := Hit{
		Type: "project", Project: document.Project, ID: document.Project, TaskNumber: domain.Optional(document.Number),
		ReportID: domain.Optional(document.ReportID), Title: document.Title, Snippet: snippet(s.query, document.Text),
	}
	if document.Number == 0 {
		return hit
	}
	switch task := store.Task(document.Scope, document.Number).In(s.Store); {
	case document.CommentID != "":
		hit.Type, hit.ID, hit.Title = "comment", document.CommentID, task.Title
	case document.ReportID != "":
		hit.Type, hit.ID = "report", document.ReportID
	default:
		hit.Type, hit.ID = "task", task.Key()
	}
	return hit
}

func snippet(query domain.Query, source string) string {
	text := markdown.Plain(source)
	if utf8.RuneCountInString(text) <= snippetLength {
		return text
	}
	// Folding changes lengths, so the match is where the folded start of the text reaches its offset.
	runes, offset := []rune(text), query.Index(domain.Searchable(text))
	at := sort.Search(len(runes), func(n int) bool { return len(domain.Searchable(string(runes[:n]))) >= offset })
	start := min(at-snippetLead, len(runes)-snippetLength)
	if start <= 0 {
		return domain.Shorten(text, snippetLength)
	}
	lead := string(runes[start:at])
	if _, words, spaced := strings.Cut(lead, " "); spaced {
		lead = words
	}
	return "…" + domain.Shorten(lead+string(runes[at:]), snippetLength)
}
