package tasks

import (
	"slices"
	"strings"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/rest"
	"github.com/signoff-pm/signoff/internal/store"
)

// TaskFilter selects tasks. All that is given must hold, and of a list's values any one.
type TaskFilter struct {
	Status       []domain.TaskStatus `json:"status,omitempty" enum:"pending,in_progress,under_review,done" doc:"Any of them. Repeat it, or use commas."`
	Priority     []domain.Priority   `json:"priority,omitempty" enum:"low,medium,high" doc:"Any of them."`
	Assignee     []string            `json:"assignee,omitempty" format:"handle" doc:"Any of them. Also takes me."`
	Label        []string            `json:"label,omitempty" format:"search" example:"copy" doc:"Any of them. Repeat it: a comma is part of the label."`
	CollectionID string              `json:"collectionId,omitempty" format:"uuid"`
	DueBefore    domain.Date         `json:"dueBefore,omitempty" format:"date" doc:"Due on an earlier day than this."`
	Q            string              `json:"q,omitempty" format:"search" doc:"All of these words are in the title, the last as a prefix; or the text is anywhere in it; or it is the task's key."`

	Owner      []string         `json:"owner,omitempty" format:"handle" maxItems:"50" doc:"Any of them. Also takes me."`
	Reviewer   []string         `json:"reviewer,omitempty" format:"handle" maxItems:"50" doc:"Any of them is a named reviewer. Also takes me."`
	Outcome    []domain.Outcome `json:"outcome,omitempty" enum:"approved,subtasks,waived,cancelled,imported,unreviewed" doc:"Done, with any of them."`
	PhaseID    string           `json:"phaseId,omitempty" format:"uuid"`
	DueAfter   domain.Date      `json:"dueAfter,omitempty" format:"date" doc:"Due on a later day than this."`
	Open       bool             `json:"open,omitempty" doc:"Leaves out what is done."`
	Unassigned bool             `json:"unassigned,omitempty"`
	Overdue    bool             `json:"overdue,omitempty" doc:"Open, and due before today in the project's time zone."`
	TopLevel   bool             `json:"topLevel,omitempty" doc:"Leaves out subtasks."`
}

// fromSummaries reports whether it has a filter that is answered from the summaries, and so may lag.
// The others were promised to be current in the list by number.
func (f *TaskFilter) fromSummaries() bool {
	return len(f.Owner)+len(f.Reviewer)+len(f.Outcome) > 0 || f.PhaseID != "" || f.DueAfter != "" || f.Open || f.Unassigned || f.Overdue || f.TopLevel
}

// beyondQ reports whether it has any filter but q.
func (f *TaskFilter) beyondQ() bool {
	return f.fromSummaries() || len(f.Status)+len(f.Priority)+len(f.Assignee)+len(f.Label) > 0 || f.CollectionID != "" || f.DueBefore != ""
}

func (f *TaskFilter) empty() bool { return f.Q == "" && !f.beyondQ() }

// profiles names those whom it may give by id, since the summaries have only usernames.
func (f *TaskFilter) profiles() store.Source {
	const most = 150
	names := slices.Concat(f.Assignee, f.Owner, f.Reviewer)
	return store.ForEach(names[:min(len(names), most)], func(name string) store.Source { return store.User(name) })
}

// matcher is a TaskFilter, made ready for one caller.
type matcher struct {
	TaskFilter // its people are usernames, and its labels folded

	project  string
	today    domain.Date
	guest    string // the caller's username, if they see no other assignee
	query    domain.Query
	foldedQ  string
	givenIDs *TaskFilter
}

func (f *TaskFilter) matcher(c *rest.Call) *matcher {
	m := &matcher{
		TaskFilter: *f, project: c.Scope.Project, today: c.Project.Today(c.Now),
		query: domain.ParseQuery(f.Q), foldedQ: domain.Fold(f.Q), givenIDs: f,
	}
	if c.Guest() {
		m.guest = c.User.Username
	}
	m.Assignee, m.Owner, m.Reviewer, m.Label = usernames(c, f.Assignee), usernames(c, f.Owner), usernames(c, f.Reviewer), nil
	for _, label := range f.Label {
		m.Label = append(m.Label, domain.FoldName(label))
	}
	return m
}

func usernames(c *rest.Call, names []string) (found []string) {
	for _, name := range names {
		switch profile := store.User(name); {
		case name == "me":
			name = c.User.Username
		case profile.Loaded(c.Store) && profile.In(c.Store) != nil:
			name = profile.In(c.Store).Username
		}
		found = append(found, strings.ToLower(name))
	}
	return found
}

// learn takes from a task the usernames of those who were given by id.
func (m *matcher) learn(task *domain.Task) {
	note := func(known *[]string, given []string, people ...domain.Person) {
		for _, person := range people {
			if slices.Contains(given, person.ID) && !slices.Contains(*known, person.Username) {
				*known = append(*known, person.Username)
			}
		}
	}
	note(&m.Assignee, m.givenIDs.Assignee, task.Assignees()...)
	note(&m.Owner, m.givenIDs.Owner, task.Owner)
	note(&m.Reviewer, m.givenIDs.Reviewer, task.ReviewerPeople()...)
}

func anyOf[T comparable](wanted []T, values ...T) bool {
	return len(wanted) == 0 || slices.ContainsFunc(values, func(value T) bool { return slices.Contains(wanted, value) })
}

func (m *matcher) keeps(t *domain.TaskSummary) bool {
	return !t.Deleted && m.keepsState(t) && m.keepsPlace(t) && m.keepsPeople(t) &&
		anyOf(m.Label, t.FoldedLabels...) && (m.Q == "" || m.finds(t))
}

func (m *matcher) keepsState(t *domain.TaskSummary) bool {
	open := t.Status != domain.Done
	return anyOf(m.Status, t.Status) && anyOf(m.Priority, t.Priority) && anyOf(m.Outcome, t.Outcome) && (!m.Open || open) &&
		(m.DueBefore == "" || (t.Due != "" && t.Due < m.DueBefore)) && (m.DueAfter == "" || t.Due > m.DueAfter) &&
		(!m.Overdue || (open && t.Due != "" && t.Due < m.today))
}

func (m *matcher) keepsPlace(t *domain.TaskSummary) bool {
	return (m.CollectionID == "" || t.CollectionID == m.CollectionID) && (m.PhaseID == "" || t.PhaseID == m.PhaseID) &&
		(!m.TopLevel || t.ParentNumber == 0)
}

func (m *matcher) keepsPeople(t *domain.TaskSummary) bool {
	assignees := t.Assignees
	if m.guest != "" {
		assignees = slices.DeleteFunc(slices.Clone(assignees), func(name string) bool { return name != m.guest })
	}
	return anyOf(m.Assignee, assignees...) && (!m.Unassigned || len(assignees) == 0) && anyOf(m.Owner, t.Owner) && anyOf(m.Reviewer, t.Reviewers...)
}

// finds applies q.
func (m *matcher) finds(t *domain.TaskSummary) bool {
	return m.query.Matches(t.SearchableTitle) || strings.Contains(t.FoldedTitle, m.foldedQ) || m.query.Names(m.project, t.Number)
}
