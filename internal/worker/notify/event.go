package notify

import (
	"cmp"
	"context"
	"slices"
	"strings"
	"time"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/store"
)

// loadedEvent is an event with the names and texts that its notices and mail need, read once for all
// recipients.
type loadedEvent struct {
	*domain.Event
	appURL  string
	org     string      // its name
	project string      // its name
	path    []string    // from the project down to the task
	actor   domain.User // zero for Signoff's own work
	reason  string      // of a rejection, revocation, waiver or cancellation, in full

	scopeItems store.Snapshot // the organization and the project, unless each recipient is to read them anew
}

// loadEvent returns nil if the event's organization or project is deleted, unless the project's
// deletion is the event.
func loadEvent(ctx context.Context, s *store.Session, event *domain.Event, appURL string) (*loadedEvent, error) {
	scope, data := event.Scope(), event.Data
	if err := s.Load(ctx, store.ScopeItems(scope), actorSource(event.Actor), reasonSource(event)); err != nil {
		return nil, err
	}
	org := store.Org(scope.Org).In(s)
	if org == nil || org.Deleted() {
		return nil, nil
	}
	loaded := &loadedEvent{Event: event, appURL: appURL, org: org.Name, actor: actorIn(s, event.Actor), reason: fullReason(s, event)}
	if scope.Project == "" {
		return loaded, nil
	}
	project := store.Project(scope).In(s)
	if project == nil || (project.Deleted() && event.Type != domain.ProjectDeleted) {
		return nil, nil
	}
	loaded.project = project.Name
	if data.Task == nil {
		return loaded, nil
	}
	above, err := namesAbove(ctx, s, scope, data.Task)
	if err != nil {
		return nil, err
	}
	loaded.path = slices.Concat([]string{project.Name}, above, []string{data.Task.Title + " (" + data.Task.Key + ")"})
	return loaded, nil
}

// actorSource names the profile of an event's actor, if it has one.
func actorSource(actor *domain.Person) store.Source {
	if actor == nil {
		return nil
	}
	return store.User(actor.ID)
}

// actorIn returns what actorSource has loaded, or only the id and username if the profile is gone.
func actorIn(s *store.Session, actor *domain.Person) domain.User {
	if actor == nil {
		return domain.User{}
	}
	return *cmp.Or(store.User(actor.ID).In(s), &domain.User{Person: *actor})
}

// reasonSource names the item that holds all of a reason whose start the event carries, if it has one.
func reasonSource(event *domain.Event) store.Source {
	switch data := event.Data; {
	case data.Report != nil && data.Reason != "":
		return store.Report(event.Scope(), data.Task.Number, data.Report.ID)
	case data.SignOff.Overrides():
		return store.Task(event.Scope(), data.Task.Number)
	default:
		return nil
	}
}

func fullReason(s *store.Session, event *domain.Event) string {
	switch data := event.Data; {
	case data.Report != nil && data.Reason != "":
		report := domain.Value(store.Report(event.Scope(), data.Task.Number, data.Report.ID).In(s))
		return cmp.Or(domain.Value(report.RejectReason), domain.Value(report.VoidReason), data.Reason)
	case data.SignOff.Overrides():
		task := domain.Value(store.Task(event.Scope(), data.Task.Number).In(s))
		if task.FullReason != nil && task.StoredSignOff.At.Equal(data.SignOff.At) {
			return *task.FullReason
		}
		return domain.Value(data.SignOff.Reason)
	default:
		return data.Reason
	}
}

// namesAbove names a task's phase, collection and parent, as far as they still exist.
func namesAbove(ctx context.Context, s *store.Session, scope domain.Scope, task *domain.TaskRef) ([]string, error) {
	var names []string
	collectionID := task.CollectionID
	if task.ParentNumber != 0 {
		parent, err := store.Task(scope, task.ParentNumber).Get(ctx, s)
		if parent == nil {
			return nil, err
		}
		names, collectionID = []string{parent.Title}, parent.CollectionID
	}
	if collectionID == "" {
		return names, nil
	}
	collection, err := store.Collection(scope, collectionID).Get(ctx, s)
	if collection == nil {
		return names, err
	}
	phase, err := store.Phase(scope, collection.PhaseID).Get(ctx, s)
	if phase == nil {
		return names, err
	}
	return append([]string{phase.Name, collection.Name}, names...), nil
}

// quote returns the words that the event brings, and what they are.
func (e *loadedEvent) quote() (caption, text string) {
	switch data := e.Data; {
	case data.Comment != nil && data.Report != nil:
		return "On the report “" + data.Report.Title + "”", data.Comment.Excerpt
	case data.Comment != nil:
		return "", data.Comment.Excerpt
	case e.reason != "":
		return "Reason", e.reason
	case data.Report != nil:
		return data.Report.Title, data.Report.Excerpt
	default:
		return "", ""
	}
}

func (e *loadedEvent) notice(recipient Recipient, now time.Time) *domain.Notice {
	url, _ := e.link()
	_, quote := e.quote()
	notice := &domain.Notice{
		Scope: e.Scope(), ID: e.ID, UserID: recipient.ID, Kind: recipient.Kind, Type: e.Type, Actor: e.Actor, Subject: e.Subject,
		Title: e.title(e.actor.Username, recipient), NamesActor: e.Actor != nil && strings.HasPrefix(e.template(recipient), "{actor}"),
		Excerpt: domain.Shorten(quote, domain.MaxExcerpt), URL: url, Number: domain.Value(e.Data.Task).Number, CreatedAt: now,
		Report: e.Data.Report.Bare(),
	}
	notice.DropQuotes()
	return notice
}
