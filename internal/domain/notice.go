package domain

import (
	"strings"
	"time"
)

// NoticeKind groups notices. Mail is turned on or off by kind.
type NoticeKind string

// The kinds of notice.
const (
	MentionNotice    NoticeKind = "mention"
	ReviewNotice     NoticeKind = "review"
	CommentNotice    NoticeKind = "comment"
	AssignmentNotice NoticeKind = "assignment"
	TaskNotice       NoticeKind = "task"
	ReminderNotice   NoticeKind = "reminder"
	MembershipNotice NoticeKind = "membership"
)

// NoticeKinds lists the kinds.
var NoticeKinds = []NoticeKind{
	MentionNotice, ReviewNotice, CommentNotice, AssignmentNotice, TaskNotice, ReminderNotice, MembershipNotice,
}

// Notice tells one person of one event, and has that event's id. It holds no copy of what can be
// erased: a full name, a comment or a pending report. Those are filled in when it is shown.
type Notice struct {
	Scope
	ID         string     `json:"id"`
	UserID     string     `json:"userId"`
	Kind       NoticeKind `json:"kind"`
	Type       EventType  `json:"type"`
	Actor      *Person    `json:"actor,omitempty"`
	Subject    Subject    `json:"subject"`
	Title      string     `json:"title"`
	NamesActor bool       `json:"namesActor,omitempty"` // Title starts with the actor's username, which is shown as their name
	Excerpt    string     `json:"excerpt,omitempty"`
	URL        string     `json:"url"`
	Number     int        `json:"number,omitempty"`
	Report     *ReportRef `json:"report,omitempty"`
	CreatedAt  time.Time  `json:"createdAt"` // when it reached the inbox
	Read       bool       `json:"read,omitempty"`
	Digest     int        `json:"digest,omitempty"` // the number of the digest that mails it, if one does
	// UnreadDespite is the recipient's ReadBefore when they marked it unread. The next read-all outdates it.
	UnreadDespite time.Time `json:"unreadDespite,omitzero"`
}

// Thread returns the thread that a notice of a comment is from.
func (n *Notice) Thread() Thread {
	return Thread{Scope: n.Scope, Number: n.Number, ReportID: Value(n.Report).ID}
}

// ReadBy reports whether the person marked it read, singly or with all others.
func (n *Notice) ReadBy(user *User) bool {
	return n.Read || (!n.CreatedAt.After(user.ReadBefore) && !n.UnreadDespite.Equal(user.ReadBefore))
}

// MarkUnread undoes both ways of marking it read, and reports whether that changed the profile too.
func (n *Notice) MarkUnread(user *User) (userChanged bool) {
	n.Read, n.UnreadDespite = false, user.ReadBefore
	if userChanged = user.HasReadAllUpTo(n.CreatedAt); userChanged {
		user.OldestUnread = n.CreatedAt
	}
	return userChanged
}

// NoteLateArrival handles a new notice whose event occurred before the person last marked everything
// read. It is unread but sorts among read ones, where counting stops, so the profile must record it.
// It reports whether that changed the profile.
func (n *Notice) NoteLateArrival(user *User, occurredAt time.Time) (userChanged bool) {
	if userChanged = !n.ReadBy(user) && user.HasReadAllUpTo(occurredAt); userChanged {
		user.OldestUnread = occurredAt
	}
	return userChanged
}

// HasReadAllUpTo reports whether no notice of a time, or an earlier one, can be unread.
func (u *User) HasReadAllUpTo(t time.Time) bool {
	return !t.After(u.ReadBefore) && (u.OldestUnread.IsZero() || t.Before(u.OldestUnread))
}

// Notification is a notice as the inbox and sockets show it.
type Notification struct {
	ID         string     `json:"id" format:"uuid" doc:"The id of the event that it tells of."`
	Kind       NoticeKind `json:"kind" enum:"mention,review,comment,assignment,task,reminder,membership"`
	Type       EventType  `json:"type" example:"comment.created"`
	Org        string     `json:"org" example:"acme"`
	Project    *string    `json:"project" example:"WEB"`
	TaskNumber *int       `json:"taskNumber" example:"1"`
	ReportID   *string    `json:"reportId" format:"uuid"`
	Actor      *Person    `json:"actor"`
	Subject    Subject    `json:"subject"`
	Title      string     `json:"title" example:"ann mentioned you on WEB-1: Write the launch post"`
	Excerpt    *string    `json:"excerpt" doc:"The start of the comment, report or reason."`
	URL        string     `json:"url" format:"uri" doc:"A link into the app."`
	Read       bool       `json:"read"`
	CreatedAt  time.Time  `json:"createdAt"`
}

func (n *Notice) quotesReport() bool {
	return n.Type == ReportCreated || n.Type == ReportUpdated || n.Type == ReportReviewRequested
}

// DropQuotes removes the text of a comment or a pending report, and reports whether there was any.
func (n *Notice) DropQuotes() (dropped bool) {
	if n.Subject.Type == "comment" || n.quotesReport() {
		n.Excerpt, dropped = "", n.Excerpt != ""
	}
	if n.Report != nil && n.Report.Title != "" {
		n.Report, dropped = n.Report.Bare(), true
	}
	return dropped
}

// Notification returns the notice as its recipient sees it, given its actor and its report or
// comment as they are now. Those that it does not have are nil.
func (n *Notice) Notification(user, actor *User, report *Report, comment *Comment) Notification {
	title, excerpt := n.Title, n.Excerpt
	if n.NamesActor && actor != nil {
		title = actor.DisplayName() + strings.TrimPrefix(title, actor.Username)
	}
	if comment != nil {
		excerpt = Shorten(comment.Content, MaxExcerpt)
	} else if report != nil && n.quotesReport() {
		excerpt = Shorten(report.Content, MaxExcerpt)
	}
	return Notification{
		ID: n.ID, Kind: n.Kind, Type: n.Type, Org: n.Org, Project: Optional(n.Project),
		TaskNumber: Optional(n.Number), ReportID: Optional(Value(n.Report).ID), Actor: n.Actor, Subject: n.Subject,
		Title: title, Excerpt: Optional(excerpt), URL: n.URL, Read: n.ReadBy(user), CreatedAt: n.CreatedAt,
	}
}
