package store

import (
	"strings"

	"github.com/signoff-pm/signoff/internal/domain"
)

// DocumentOf is a document's item with the task and report that it belongs to. The project's item is
// not part of it.
func DocumentOf(id domain.DocumentID) Source {
	var sources Sources
	if id.Number != 0 {
		sources = append(sources, Task(id.Scope, id.Number))
	}
	if id.ReportID != "" {
		sources = append(sources, Report(id.Scope, id.Number, id.ReportID))
	}
	if id.CommentID != "" {
		sources = append(sources, Comment(id.Thread, id.CommentID))
	}
	return sources
}

// Document returns what DocumentOf and the project's item hold. It is nil if the document, or what
// it belongs to, has been deleted, since a worker removes it only later.
func (s *Session) Document(id domain.DocumentID) *domain.Document {
	if id.Number == 0 {
		project := Project(id.Scope).In(s)
		if project == nil || project.Erased {
			return nil
		}
		return &domain.Document{DocumentID: id, CreatedAt: project.CreatedAt, Title: project.Name, Text: domain.Value(project.Description)}
	}
	task := Task(id.Scope, id.Number).In(s)
	if task == nil {
		return nil
	}
	document := &domain.Document{DocumentID: id, CreatedAt: task.CreatedAt, Title: task.Title, Text: domain.Value(task.Description)}
	if key := domain.Value(task.SourceKey); key != "" && id.Keyed() && domain.Searchable(key) != domain.Searchable(task.Key()) {
		document.SourceKey = key
	}
	if id.ReportID != "" {
		report := Report(id.Scope, id.Number, id.ReportID).In(s)
		if report == nil {
			return nil
		}
		text := strings.Join(append([]string{report.Content}, domain.AttachmentNames(report.Attachments)...), "\n")
		document.CreatedAt, document.Title, document.Text = report.CreatedAt, report.Title, text
	}
	if id.CommentID != "" {
		comment := Comment(id.Thread, id.CommentID).In(s)
		if comment == nil {
			return nil
		}
		document.CreatedAt, document.Title, document.Text = comment.CreatedAt, "", comment.Content
	}
	return document
}
