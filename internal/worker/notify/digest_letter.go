package notify

import (
	"context"
	"fmt"
	"strings"
	"time"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/store"
	"github.com/signoff-pm/signoff/internal/worker"
	"github.com/signoff-pm/signoff/internal/worker/letter"
)

const maxDigestQuote = 200

// digestLetter words a digest of one or more updates, which was closed at a time.
func digestLetter(ctx context.Context, deps worker.Deps, updates []update, closedAt time.Time) (letter.Digest, error) {
	projects, leftOut := outline(updates)
	events, err := loadShownEvents(ctx, deps, projects)
	if err != nil {
		return letter.Digest{}, err
	}
	user := updates[0].facts.User
	digest := letter.Digest{
		To: user.Email, Headline: domain.Counted(len(updates), "update"), More: andMore(leftOut, "in other projects"),
		Button: "Open your inbox", URL: deps.AppURL + "/inbox", Settings: deps.AppURL + "/settings/mail",
		Why: fmt.Sprintf("You get a digest at %02d:00 (%s) on days with news.", domain.DigestHour, user.Zone()),
	}
	digest.Unsubscribe, digest.OneClick = unsubscribeLinks(deps, user, domain.WholeDigest)
	if user.DigestMode(deps.MailDigest) == domain.DigestOff {
		digest.Why = "This is your last digest. Such news now comes at once."
	}
	if len(updates) > maxCounted {
		digest.Headline, digest.More = "Over "+domain.Counted(maxCounted, "update"), "Your inbox has the rest."
	}
	for _, project := range projects {
		digest.Projects = append(digest.Projects, events.project(project))
	}
	if len(projects) == 1 {
		digest.Headline += " in " + digest.Projects[0].Name
	}
	// The day keeps mail programs from threading one digest with the last.
	digest.Subject = "Your digest for " + closedAt.In(user.Zone()).Format("Monday, 2 January") + ": " + digest.Headline
	return digest, nil
}

// digestEvents are the events of the updates that a digest shows, by id.
type digestEvents map[string]*loadedEvent

func loadShownEvents(ctx context.Context, deps worker.Deps, projects []*projectUpdates) (digestEvents, error) {
	var shown []update
	for _, project := range projects {
		for _, task := range project.tasks {
			shown = append(shown, task.updates...)
		}
	}
	s, events := deps.Store.Begin(), digestEvents{}
	err := s.Load(ctx, store.ForEach(shown, func(u update) store.Source {
		return store.Sources{store.Event(u.Scope, u.ID), actorSource(u.Actor)}
	}))
	if err != nil {
		return nil, err
	}
	for _, u := range shown {
		event := store.Event(u.Scope, u.ID).In(s)
		if event == nil {
			return nil, fmt.Errorf("the event %s was erased while a digest of it was written", u.ID)
		}
		events[u.ID] = &loadedEvent{Event: event, appURL: deps.AppURL, org: u.facts.Org.Name, project: u.facts.Project.Name, actor: actorIn(s, u.Actor)}
	}
	return events, nil
}

func (events digestEvents) project(project *projectUpdates) letter.DigestProject {
	first := project.first()
	shown := letter.DigestProject{Org: events[first.ID].org, Name: first.Project, More: andMore(project.leftOut, "on other tasks")}
	if first.facts.SeesProject() { // a guest may have lost their last task, and is told only that
		shown.Name = first.facts.Project.Name
		shown.URL, _ = events[first.ID].projectLink()
	}
	for _, task := range project.tasks {
		shown.Tasks = append(shown.Tasks, events.task(task))
	}
	return shown
}

func (events digestEvents) task(task *taskUpdates) letter.DigestTask {
	last := task.updates[len(task.updates)-1]
	ref := domain.Value(events[last.ID].Data.Task)
	shown := letter.DigestTask{Key: ref.Key, Title: ref.Title, More: andMore(task.leftOut, "here")}
	visible := last.facts.Task != nil && last.facts.SeesTask(last.Number)
	if visible { // or else a later title is not theirs to see
		shown.Title = last.facts.Task.Title
		shown.URL, _ = events[last.ID].link()
	}
	for _, u := range task.updates {
		line := events[u.ID].digestUpdate(u)
		if line.URL == shown.URL || (u.Number != 0 && !visible) {
			line.URL = ""
		}
		shown.Updates = append(shown.Updates, line)
	}
	return shown
}

func (e *loadedEvent) digestUpdate(u update) letter.DigestUpdate {
	recipient, task := Recipient{Person: u.facts.User.Person, Kind: u.Kind}, "this task"
	if strings.HasPrefix(e.template(recipient), "{task}") {
		task = "This task"
	}
	excerpt := u.Notification(u.facts.User, nil, u.facts.Report, u.facts.Comment).Excerpt
	shown := letter.DigestUpdate{
		Line: e.sentence(letter.FullName(&e.actor), task, recipient), Details: e.details(),
		Quote: domain.Shorten(domain.Value(excerpt), maxDigestQuote),
	}
	if e.Data.SignOff.Overrides() {
		shown.Reason, shown.Quote = shown.Quote, ""
	}
	if e.Type == domain.TaskDueSoon { // "tomorrow" may be today by now
		shown.Line = "This task is due soon"
	}
	shown.URL, _ = e.exactLink()
	return shown
}

func andMore(updates int, where string) string {
	if updates == 0 {
		return ""
	}
	return "And " + domain.Counted(updates, "more update") + " " + where + "."
}
