package notify

import (
	"cmp"

	"github.com/signoff-pm/signoff/internal/access"
	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/domain/markdown"
	"github.com/signoff-pm/signoff/internal/worker"
	"github.com/signoff-pm/signoff/internal/worker/letter"
)

// maxPreview is about as much of a quote as a list of mail shows.
const maxPreview = 120

// letter words the mail of one event.
func (e *loadedEvent) letter(recipient Recipient, facts *access.Facts, deps worker.Deps) letter.Letter {
	user := facts.User
	l := letter.Letter{
		To: user.Email, From: e.actor.DisplayName(), Org: e.org, Path: e.path, Details: e.details(),
		Subject: e.title(e.actor.DisplayName(), recipient), Headline: e.headline(recipient),
		Why: "You get mail about " + topics[recipient.Kind] + ".",
	}
	l.Unsubscribe, l.OneClick = unsubscribeLinks(deps, user, recipient.Kind)
	l.URL, l.Button = e.exactLink()
	l.Caption, l.Quote = e.quote()
	if facts.Comment != nil { // it may have been edited since the event
		l.Quote = facts.Comment.Ref().Excerpt
	} else if e.reason != "" { // plain text, as the web app shows it
		l.Quote, l.Reason = "", e.reason
	}
	if task := e.Data.Task; task != nil {
		l.Thread = e.taskURL()
		if facts.Task == nil || !facts.SeesTask(task.Number) {
			l.URL, l.Button = e.linkAboveTask(facts)
		}
		if deps.TaskSubjects {
			l.Subject, l.Preheader = "["+task.Key+"] "+task.Title, e.preheader(recipient, cmp.Or(l.Reason, markdown.Plain(l.Quote)))
		}
	}
	return l
}

// preheader says what a subject that names only the task leaves out.
func (e *loadedEvent) preheader(recipient Recipient, quote string) string {
	sentence := e.sentence(e.actor.DisplayName(), e.Data.Task.Key, recipient)
	if quote == "" {
		return sentence + "."
	}
	return sentence + ": " + domain.Shorten(quote, maxPreview)
}
