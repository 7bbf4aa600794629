package domain

import (
	"encoding/json"
	"slices"
	"strings"
)

// DeletedText stands where a field that must have a value held a deleted comment's or report's text.
const DeletedText = "(deleted)"

// Redacted returns the event without the text that has been deleted or edited out since, and whether
// it had any. It takes the event's report and comment as they are now, each nil if it is gone.
func (e Event) Redacted(report *Report, comment *Comment) (Event, bool) {
	data, changed := &e.Data, false
	switch {
	case data.Comment != nil:
		content := Value(comment).Content
		if excerpt := Shorten(content, MaxExcerpt); data.Comment.Excerpt != "" && data.Comment.Excerpt != excerpt {
			data.Comment, changed = new(*data.Comment), true
			data.Comment.Excerpt = excerpt
		}
		changed = data.keepOnly(content) || changed
	case data.Report != nil && report == nil:
		changed = data.keepOnly("")
	}
	if ref := data.Report; ref != nil && report == nil && (ref.Title != DeletedText || ref.Excerpt != "") {
		data.Report, changed = ref.Deleted(), true
	}
	return e, changed
}

// Quotes reports whether the event holds text of a report or a comment.
func (e Event) Quotes() bool {
	if comment := e.Data.Comment; comment != nil && comment.Excerpt != "" {
		return true // the usual case, without Redacted's copies
	}
	_, quotes := e.Redacted(nil, nil)
	return quotes
}

// keepOnly hides the values in Changes other than new ones that are still part of a text, and
// reports whether there were any.
func (d *EventData) keepOnly(text string) (changed bool) {
	null := json.RawMessage("null")
	changes := slices.Clone(d.Changes)
	for i, change := range changes {
		var from, to string
		if json.Unmarshal(change.From, &from) != nil || json.Unmarshal(change.To, &to) != nil {
			from, to = string(change.From), string(change.To) // lists, of the names of attachments
		}
		if from != "" {
			changes[i].From, changed = null, true
		}
		if to != "" && (text == "" || !strings.Contains(text, strings.Trim(to, "…"))) {
			changes[i].To, changed = null, true
		}
	}
	d.Changes = changes
	return changed
}

// Deleted returns the reference without the report's text.
func (r ReportRef) Deleted() *ReportRef {
	r.Title, r.Excerpt, r.Digest = DeletedText, "", ""
	return &r
}

// Bare returns only what says who may see the report, or nil for no report.
func (r *ReportRef) Bare() *ReportRef {
	if r == nil {
		return nil
	}
	return &ReportRef{ID: r.ID, Author: r.Author}
}

// Erasable reports whether an event can hold something that may have to be erased: the text of a
// report or a comment, or an invited address.
func (e Event) Erasable() bool {
	return e.Data.Report != nil || e.Data.Comment != nil || e.Subject.Type == "invite"
}
