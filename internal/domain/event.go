package domain

import (
	"encoding/json"
	"time"
)

// Event records one change. It is stored in the change's own transaction, and
// is the same in activity, on the bus, in webhooks and on sockets.
type Event struct {
	ID         string    `json:"id" format:"uuid" doc:"Sorts by time. Deduplicate on it."`
	Type       EventType `json:"type" example:"task.created"`
	OccurredAt time.Time `json:"occurredAt"`
	Org        *string   `json:"org" example:"acme" doc:"The organization's slug."`
	Project    *string   `json:"project" example:"WEB" doc:"The project's key."`
	Actor      *Person   `json:"actor" doc:"Null for Signoff's own work, such as reminders."`
	Subject    Subject   `json:"subject"`
	Data       EventData `json:"data"`

	// Stored is the event's JSON as the table holds it, and is set only on the way to the bus. During
	// an upgrade it may have fields that this build does not know.
	Stored json.RawMessage `json:"-"`
	// NeededBy says of some subscriptions, by name, whether they have anything to do for the event. It
	// too is set only on the way to the bus.
	NeededBy map[string]bool `json:"-"`
}

// Skips reports whether a subscription is known to have nothing to do for the event.
func (e *Event) Skips(subscription string) bool {
	needed, checked := e.NeededBy[subscription]
	return checked && !needed
}

// Scope returns where the event happened.
func (e *Event) Scope() Scope { return Scope{Org: Value(e.Org), Project: Value(e.Project)} }

// Subject is the thing that an event is about.
type Subject struct {
	Type string `json:"type" example:"task"`
	ID   string `json:"id" example:"WEB-1" doc:"A slug, a project or task key, or an id."`
}

// EventData says enough to act on an event once its subject is gone. Each type
// of event fills in the fields that concern it.
type EventData struct {
	Name     string      `json:"name,omitempty" doc:"The subject's name."`
	Changes  Changes     `json:"changes,omitempty"`
	Users    []Person    `json:"users,omitempty" doc:"Who was added, removed, assigned, moved, asked to review, reminded or newly mentioned."`
	Role     string      `json:"role,omitempty"`
	Email    string      `json:"email,omitempty" doc:"The invited address; erased@account.invalid once its account is deleted."`
	Round    int         `json:"round,omitempty" doc:"How often the invite has been sent."`
	Reason   string      `json:"reason,omitempty" doc:"Why a report was rejected, revoked or voided, or a webhook disabled."`
	Delivery string      `json:"delivery,omitempty" doc:"The id of a webhook delivery."`
	Subtask  int         `json:"subtask,omitempty" doc:"The number of the subtask that people moved to or from."`
	Numbers  []int       `json:"numbers,omitempty" doc:"The tasks whose position changed."`
	BulkEdit string      `json:"bulkEdit,omitempty" format:"uuid" doc:"The same on all events of one bulk edit."`
	SignOff  *SignOff    `json:"signOff,omitempty"`
	Task     *TaskRef    `json:"task,omitempty"`
	Report   *ReportRef  `json:"report,omitempty"`
	Comment  *CommentRef `json:"comment,omitempty"`

	Attachment *Attachment `json:"attachment,omitempty" doc:"One of a task's."`
	Import     *ImportRef  `json:"import,omitempty"`
	Digest     *DigestRef  `json:"digest,omitempty"`
}

// TaskRef is a task as it stood after an event.
type TaskRef struct {
	Number       int      `json:"number" example:"1"`
	Key          string   `json:"key" example:"WEB-1"`
	Title        string   `json:"title" example:"Write the launch post"`
	Owner        Person   `json:"owner"`
	Assignees    []Person `json:"assignees"`
	Reviewers    []Person `json:"reviewers,omitempty"`
	DueDate      Date     `json:"dueDate,omitempty" format:"date"`
	CollectionID string   `json:"collectionId,omitempty" doc:"Absent for a subtask, which is in its parent's."`
	ParentNumber int      `json:"parentNumber,omitempty"`
}

// ReportRef is a report as it stood after an event.
type ReportRef struct {
	ID                string `json:"id" format:"uuid"`
	Title             string `json:"title" example:"First draft" doc:"(deleted) once the report is."`
	Author            Person `json:"author"`
	ApprovalsRequired int    `json:"approvalsRequired,omitempty"`
	Excerpt           string `json:"excerpt,omitempty" doc:"The first 500 characters, on the report's own events; absent once deleted."`
	Digest            string `json:"digest,omitempty" format:"sha256" doc:"Beside the excerpt; absent once deleted."`
}

// CommentRef is a comment as it stood after an event.
type CommentRef struct {
	ID            string  `json:"id" format:"uuid"`
	Author        Person  `json:"author"`
	Excerpt       string  `json:"excerpt,omitempty" doc:"The first 500 characters as they are now; absent once deleted."`
	ReplyToAuthor *Person `json:"replyToAuthor,omitempty"`
}

// Change is one field's old and new value. Long texts are shortened.
type Change struct {
	Field string          `json:"field" example:"title"`
	From  json.RawMessage `json:"from"`
	To    json.RawMessage `json:"to"`
}
