package domain

import (
	"encoding/binary"
	"time"
)

// TaskSummary is what lists filter, sort and count a task by. People are usernames. It is stored
// for every task and read for a whole project at once, so its names are short.
type TaskSummary struct {
	Number       int        `json:"n"`
	Deleted      bool       `json:"x,omitempty"` // then it has nothing else
	Title        string     `json:"t,omitempty"`
	Status       TaskStatus `json:"s,omitempty"`
	ColumnID     string     `json:"c,omitempty"`
	Outcome      Outcome    `json:"oc,omitempty"`
	Owner        string     `json:"o,omitempty"`
	Points       int        `json:"w,omitempty"`
	Priority     Priority   `json:"p,omitempty"`
	Labels       []string   `json:"l,omitempty"`
	LongLabels   bool       `json:"ll,omitempty"` // Labels was left out, and must be read from the task
	Assignees    []string   `json:"a,omitempty"`
	Reviewers    []string   `json:"r,omitempty"`
	Due          Date       `json:"d,omitempty"`
	ParentNumber int        `json:"pn,omitempty"`
	CollectionID string     `json:"ci,omitempty"` // for a subtask, its parent's
	PhaseID      string     `json:"pi,omitempty"`
	DraggedTo    Position   `json:"m,omitempty"`
	CompletedAt  int64      `json:"f,omitempty"`  // Unix minutes
	CompletedMs  int64      `json:"fm,omitempty"` // within that minute
	CreatedAt    int64      `json:"b,omitempty"`  // Unix minutes
	UpdatedAt    int64      `json:"u,omitempty"`  // Unix milliseconds

	// Set by Prepare.
	FoldedTitle, SearchableTitle string   `json:"-"`
	TitlePrefix                  int64    `json:"-"` // the first bytes of SearchableTitle, which settle most comparisons without a cache miss
	FoldedLabels                 []string `json:"-"`
	Position                     Position `json:"-"`
}

// SummaryEvents are those that can change a task's summary.
var SummaryEvents = []EventType{
	TaskCreated, TaskUpdated, TaskStatusChanged, TaskCompleted, TaskReopened,
	TaskLocked, TaskUnlocked, TaskDeleted, TaskAssigned, TaskUnassigned,
	TaskAssigneesMovedDown, TaskAssigneesMovedBack, TaskTransferred, TaskReviewerRemoved,
	ReportCreated, ReportDeleted, ReportWithdrawn, ReportApproved, ReportRejected,
	ReportRevoked, ProjectCardsReordered,
}

// Summary returns the task's summary, with Prepare called. The collection is the one that the task or
// its parent is in, if any.
func (t *Task) Summary(collection *Section) TaskSummary {
	summary := TaskSummary{
		Number: t.Number, Title: t.Title, Status: t.Status, ColumnID: t.ColumnID, Outcome: Value(t.SignOff()).Outcome,
		Owner: t.Owner.Username, Points: t.Points, Priority: t.Priority, Labels: t.Labels,
		Assignees: Usernames(t.Assignees()), Reviewers: Usernames(t.ReviewerPeople()), Due: t.Due, ParentNumber: t.ParentNumber,
		DraggedTo: t.DraggedTo, CreatedAt: UnixMinutes(t.CreatedAt), UpdatedAt: t.UpdatedAt.UnixMilli(),
	}
	if collection != nil {
		summary.CollectionID, summary.PhaseID = collection.ID, collection.PhaseID
	}
	if t.CompletedAt != nil {
		summary.CompletedAt, summary.CompletedMs = UnixMinutes(*t.CompletedAt), t.CompletedAt.UnixMilli()%time.Minute.Milliseconds()
	}
	summary.Prepare()
	return summary
}

// Prepare works out once what every filter and sort would need.
func (s *TaskSummary) Prepare() {
	s.FoldedTitle = Fold(s.Title)
	if s.SearchableTitle = s.FoldedTitle; !ascii(s.Title) {
		s.SearchableTitle = Searchable(s.Title)
	}
	var prefix [8]byte
	copy(prefix[1:], s.SearchableTitle)
	s.TitlePrefix = int64(binary.BigEndian.Uint64(prefix[:])) //nolint:gosec // its first byte is zero
	s.FoldedLabels = make([]string, len(s.Labels))
	for i, label := range s.Labels {
		s.FoldedLabels[i] = FoldName(label)
	}
	if s.Position = s.DraggedTo; s.Position == "" {
		s.Position = DefaultPosition(s.Number)
	}
}

// UnixMinutes is fine enough to tell a time's day in any zone.
func UnixMinutes(t time.Time) int64 { return t.Unix() / 60 }
