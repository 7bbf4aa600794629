package tasks

import (
	"context"
	"slices"

	"github.com/signoff-pm/signoff/internal/cards"
	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/rest"
	"github.com/signoff-pm/signoff/internal/rules"
	"github.com/signoff-pm/signoff/internal/store"
)

type taskQuery struct {
	rest.Paging
	TaskFilter
	Sort string `json:"sort,omitempty" enum:"number,-number,priority,-priority,dueDate,-dueDate,updatedAt,-updatedAt,points,-points,title,-title" doc:"A minus reverses it. By priority, high is first. Undated tasks stay last, and ties are by number."`
	View string `json:"view,omitempty" enum:"task,card" default:"task" doc:"With card, each item is a Card: it lacks description, reportFormat and editableFields."`
}

func (in *taskQuery) fromSummaries() bool { return in.Sort != "" || in.TaskFilter.fromSummaries() }

// TaskList is a page of a project's tasks.
type TaskList struct {
	rest.Page[Task]
	Total *int `json:"total,omitempty" example:"120" doc:"How many match, on all pages. Only with a sort, or a filter that may lag."`

	asCards bool
}

type cardList struct {
	rest.Page[cards.Card]
	Total *int `json:"total,omitempty"`
}

// Narrow implements rest.Narrowed.
func (l *TaskList) Narrow() any {
	if !l.asCards {
		return l
	}
	narrow := cardList{Page: rest.Page[cards.Card]{Items: make([]cards.Card, len(l.Items)), NextCursor: l.NextCursor}, Total: l.Total}
	for i := range l.Items {
		narrow.Items[i] = l.Items[i].Card
	}
	return narrow
}

func prefetchList(c *rest.Call, in *taskQuery) store.Source {
	switch {
	case in.fromSummaries():
		return in.profiles()
	case in.Q != "":
		return titleSources(c)
	default:
		listing, _ := byNumber(c, in) // list refuses a bad cursor
		return listing.From
	}
}

func list(ctx context.Context, c *rest.Call, in *taskQuery) (*TaskList, error) {
	if in.fromSummaries() {
		return listSorted(ctx, c, in)
	}
	listing, err := byNumber(c, in)
	if err != nil {
		return nil, err
	}
	if !in.empty() {
		keepMatching(c, &listing, in.matcher(c))
	}
	var page *rest.Page[Task]
	if in.Q != "" && c.Project.Indexed && !c.Guest() {
		page, err = searchTitles(ctx, c, in, listing)
	} else {
		page, err = listing.Page(ctx, c)
	}
	if err != nil {
		return nil, err
	}
	return &TaskList{Page: *page, asCards: in.View == "card"}, nil
}

func listSorted(ctx context.Context, c *rest.Call, in *taskQuery) (*TaskList, error) {
	page, err := selectPage(ctx, c, in.Paging, &in.TaskFilter, orderOf(in.Sort))
	if err != nil {
		return nil, err
	}
	out := &TaskList{Total: new(page.count()), asCards: in.View == "card"}
	tasks, next := page.tasks(c, store.MaxPageBytes, func(task *domain.Task) int { return c.Store.TaskSize(task, !out.asCards) })
	out.Items, out.NextCursor = make([]Task, len(tasks)), c.Cursor(next, c.Filters())
	for i, task := range tasks {
		out.Items[i] = *cards.ShowTask(c.Store, c.Facts, task)
	}
	return out, nil
}

// byNumber reads the tasks themselves, and so is always current.
func byNumber(c *rest.Call, in *taskQuery) (rest.Listing[domain.Task, Task], error) {
	return visible(c, store.TasksOf(c.Scope).SearchInSteps(!in.empty())).At(c, in.Paging)
}

func keepMatching(c *rest.Call, listing *rest.Listing[domain.Task, Task], m *matcher) {
	keeps := func(task *domain.Task) bool {
		if !anyOf(m.Status, task.Status) || !anyOf(m.Priority, task.Priority) {
			return false // the usual filters, which need no summary
		}
		// A subtask passes the filter by collection until its parent, which has the collection, is loaded.
		collection := domain.Section{ID: m.CollectionID}
		if id, known := cards.CollectionOf(c.Store, task); known {
			collection.ID = id
		}
		m.learn(task)
		return m.keeps(new(task.Summary(&collection)))
	}
	listing.Keep = func(task *domain.Task) bool {
		// Ending a lapsed assignment withdraws its pending report, which can move the task to in progress.
		return keeps(task) || (slices.Contains(m.Status, domain.InProgress) && c.MayHaveLapsed(task))
	}
	listing.Show = func(task *domain.Task) *Task {
		// Filter again: the parent has been loaded and lapsed assignments have been ended since Keep ran.
		if !keeps(task) {
			return nil
		}
		return cards.ShowTask(c.Store, c.Facts, task)
	}
}

func listChildren(c *rest.Call, _ *rest.Paging) rest.Listing[domain.Task, Task] {
	return visible(c, store.TasksIn(c.Scope, c.Place()))
}

func visible(c *rest.Call, from store.List[domain.Task]) rest.Listing[domain.Task, Task] {
	return rest.Listing[domain.Task, Task]{
		From: from,
		Narrow: func(ctx context.Context, all store.List[domain.Task]) (store.List[domain.Task], error) {
			return narrow(ctx, c, all)
		},
		Check: func(ctx context.Context, tasks []*domain.Task) error {
			if err := c.EndLapsedAssignments(ctx, tasks); err != nil {
				return err
			}
			return rules.FillInOutcomes(ctx, c.Store, tasks...)
		},
		Then: cards.Above,
		Show: func(task *domain.Task) *Task { return cards.ShowTask(c.Store, c.Facts, task) },
	}
}

// narrow cuts a list down to what a guest sees, without reading the rest.
func narrow(ctx context.Context, c *rest.Call, all store.List[domain.Task]) (store.List[domain.Task], error) {
	if !c.Guest() {
		return all, nil
	}
	tasks, err := c.Store.TasksByNumber(ctx, c.Scope, c.GuestTaskNumbers())
	return all.Among(tasks), err
}
