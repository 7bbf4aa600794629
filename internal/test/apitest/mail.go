package apitest

import (
	"cmp"
	"encoding/json"
	"net/http"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

// Mail is a mail as its recipient sees it.
type Mail struct {
	From, To, Subject, Text, HTML string
	Headers                       map[string]string

	t testing.TB
}

// Code returns the six-digit code in an account mail.
func (m Mail) Code() string { return m.find(`\b(\d{6})\b`) }

// InviteToken returns the token in an invite's link.
func (m Mail) InviteToken() string {
	return m.find(regexp.QuoteMeta(AppURL) + `/invites/([\w.~-]*[\w-])`)
}

func (m Mail) find(pattern string) string {
	m.t.Helper()
	found := regexp.MustCompile(pattern).FindStringSubmatch(m.Text)
	require.NotNil(m.t, found, "no %s in the mail %q", pattern, m.Text)
	return found[1]
}

// Mail returns all that has arrived at an address so far, oldest first.
func (a *App) Mail(to string) []Mail {
	a.t.Helper()
	request, err := http.NewRequestWithContext(a.t.Context(), http.MethodGet, Query(a.URL()+"/_dev/mail", "to", to), nil)
	require.NoError(a.t, err)
	answer, err := a.product.client().Do(request)
	require.NoError(a.t, err)
	defer answer.Body.Close()
	require.Equal(a.t, http.StatusOK, answer.StatusCode)
	var inbox struct{ Items []Mail }
	require.NoError(a.t, json.NewDecoder(answer.Body).Decode(&inbox))
	mails := inbox.Items
	for i := range mails {
		mails[i].t, mails[i].From = a.t, cmp.Or(mails[i].From, mails[i].Headers["From"])
	}
	slices.Reverse(mails)
	return mails
}

// NewMail settles, and returns the mail to an address that came after the last
// that NewMail, WaitMail or CatchUp saw.
func (a *App) NewMail(to string) []Mail {
	a.t.Helper()
	a.Settle()
	return a.unseenMail(to)
}

func (a *App) unseenMail(to string) []Mail {
	a.t.Helper()
	mails := a.Mail(to)
	return mails[a.seeMail(to, len(mails)):]
}

// seeMail marks an address's first mails as seen, and returns how many were before.
func (a *App) seeMail(to string, count int) int {
	a.mu.Lock()
	defer a.mu.Unlock()
	to = strings.ToLower(to)
	before := a.mailSeen[to]
	a.mailSeen[to] = max(before, count)
	return before
}

// WaitMail waits for the next unseen mail to an address whose subject or text
// holds some words. It and those before it then count as seen.
func (a *App) WaitMail(to, words string) (found Mail) {
	a.t.Helper()
	seen := a.seeMail(to, 0)
	a.Eventually("a mail to "+to+" with "+words, func() bool {
		for i, mail := range a.Mail(to)[seen:] {
			if strings.Contains(mail.Subject+"\n"+mail.Text, words) {
				found = mail
				a.seeMail(to, seen+i+1)
				return true
			}
		}
		return false
	})
	return found
}

// NewMail is App.NewMail for the person's address.
func (p *Person) NewMail() []Mail {
	p.app.t.Helper()
	return p.app.NewMail(p.Email)
}

// WaitMail is App.WaitMail for the person's address.
func (p *Person) WaitMail(words string) Mail {
	p.app.t.Helper()
	return p.app.WaitMail(p.Email, words)
}

// CatchUp settles, and counts everyone's mail and notifications as seen, and
// the workers' events too. Call it once the fixtures are made.
func (a *App) CatchUp() {
	a.t.Helper()
	a.Settle()
	a.tracker.take(a.Events(), true)
	a.mu.Lock()
	people := slices.Clone(a.people)
	a.mu.Unlock()
	for _, p := range people {
		if p.Email != "" {
			a.unseenMail(p.Email)
		}
		p.unseenNotices()
	}
}
