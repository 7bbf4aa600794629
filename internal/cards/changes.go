package cards

import (
	"context"
	"errors"
	"slices"

	"github.com/signoff-pm/signoff/internal/access"
	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/store"
)

// maxChildren is how many cards may be sent for one change to what holds them. A task can hold two
// reservations of its title, so this covers every subtask.
const maxChildren = 2 * domain.MaxSubtasks

// ErrTooMany means that an event has changed so many cards that a client should read them all again.
var ErrTooMany = errors.New("cards: an event has changed too many")

// Events are those that can change a card, if only its allowedActions.
var Events = slices.Concat(domain.SummaryEvents, []domain.EventType{
	domain.ReportVoided, domain.CollectionCompleted, domain.CollectionReopened, domain.AttachmentCreated, domain.AttachmentDeleted,
})

var (
	// A parent counts its subtasks, and comes into a guest's sight with them.
	affectParent = []domain.EventType{
		domain.TaskCreated, domain.TaskDeleted, domain.TaskCompleted, domain.TaskReopened, domain.TaskAssigned, domain.TaskUnassigned,
	}
	// What may be done with a subtask depends on its parent's state and owner.
	affectSubtasks = []domain.EventType{
		domain.TaskCompleted, domain.TaskReopened, domain.TaskLocked, domain.TaskUnlocked, domain.TaskTransferred,
	}
	expiring = []domain.EventType{
		domain.ProjectStarted, domain.ProjectPaused, domain.ProjectResumed, domain.ProjectCompleted, domain.ProjectClosed, domain.ProjectReopened,
		domain.ProjectArchived, domain.ProjectUnarchived, domain.ProjectDeleted, domain.ProjectRestored, domain.ProjectWorkflowUpdated,
	}
)

// Expires reports whether an event can change every card of its project.
func Expires(event *domain.Event) bool {
	return slices.Contains(expiring, event.Type) || domain.Value(event.Data.Import).Counts.Created > 0 ||
		(event.Type == domain.ProjectUpdated && slices.ContainsFunc([]string{"mode", "timezone", "planAhead", "reviewPolicy.everyTask"}, event.Data.Changes.Has))
}

// Change is the cards that one event may have changed.
type Change struct {
	Event *domain.Event
	// Named are those that the event itself names.
	Named    []int
	children *store.Children
}

// ChangeOf works out which cards an event may have changed. It reads nothing.
func ChangeOf(event *domain.Event) Change {
	change, task := Change{Event: event, Named: event.Data.Numbers}, event.Data.Task
	under := func(place domain.Place) { change.children = new(store.ChildrenOf(event.Scope(), place, maxChildren)) }
	switch {
	case !slices.Contains(Events, event.Type):
	case event.Subject.Type == string(domain.CollectionLevel): // whether its done tasks can be reopened
		under(domain.Place{Level: domain.CollectionLevel, ID: event.Subject.ID})
	case task == nil:
	case task.ParentNumber != 0 && slices.Contains(affectParent, event.Type):
		change.Named = []int{task.Number, task.ParentNumber}
	default:
		change.Named = []int{task.Number}
		if task.ParentNumber == 0 && (slices.Contains(affectSubtasks, event.Type) || event.Data.Changes.Has("collectionId") || changesManyAssignees(event)) {
			under(domain.TaskPlace(task.Number))
		}
	}
	return change
}

// changesManyAssignees reports whether an event changes the assignees of a task that has, or had,
// several. That can change its subtasks' cards: one cannot be deleted if the task has no room to take
// its assignees back.
func changesManyAssignees(event *domain.Event) bool {
	return event.Type != domain.TaskCreated && event.Data.Report == nil && len(event.Data.Users) > 0 &&
		len(event.Data.Task.Assignees)+len(event.Data.Users) > 2
}

// Children is what Numbers reads, to load beside other things.
func (c Change) Children() store.Source {
	if c.children == nil {
		return nil
	}
	return c.children
}

// Numbers returns the numbers of all the cards, each once, or ErrTooMany.
func (c Change) Numbers(ctx context.Context, s *store.Session) ([]int, error) {
	if c.children == nil {
		return c.Named, nil
	}
	numbers, all, err := c.children.Numbers(ctx, s)
	if err == nil && !all {
		err = ErrTooMany
	}
	return slices.Compact(slices.Sorted(slices.Values(append(numbers, c.Named...)))), err
}

// For says what a person is to learn of one of the cards, whose task is nil if it is gone: the card,
// that it is removed, or nothing. A guest is told of a removal only if the event shows that they took part.
func (c Change) For(f *access.Facts, number int, task *domain.Task) (card, removed bool) {
	if task != nil && f.SeesTask(number) {
		return true, false
	}
	if f.SeesProject() && !f.Guest() {
		return false, true
	}
	return false, f.InOrg() && c.names(f.User.Person) && slices.Contains(c.Named, number) && !f.Removed() && f.Project != nil && !f.Project.Deleted()
}

// MayConcern rules out, without reading anything, a change that has no card for someone in the project.
func (c Change) MayConcern(f *access.Facts) bool {
	if len(c.Named) == 0 {
		return c.children != nil
	}
	return slices.ContainsFunc(c.Named, f.SeesTask) || c.names(f.User.Person)
}

func (c Change) names(person domain.Person) bool {
	data := c.Event.Data
	return data.Task != nil && slices.Contains(slices.Concat(data.Task.Assignees, data.Users), person)
}

// AsOf returns a time before all that a session has read. Every change is sent with a later one, so a
// client that keeps the latest of each card ends up with it as it is. Its width is fixed, so that it
// can be compared as text.
func AsOf(s *store.Session) string { return s.Now.Format("2006-01-02T15:04:05.000Z") }
