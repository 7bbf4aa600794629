package demo

import (
	"errors"
	"fmt"
	"net/http"
	"slices"
	"strings"
	"time"

	"github.com/signoff-pm/signoff/internal/cli/client"
)

const (
	workerWait = 30 * time.Second
	workerPoll = 5 * time.Millisecond
)

// failure is the panic value that carries a step's error up to attempt. It never leaves this package.
type failure struct{ err error }

// attempt runs steps until one fails.
func attempt(steps func()) (err error) {
	defer func() {
		switch cause := recover().(type) {
		case nil:
		case failure:
			err = cause.err
		default:
			panic(cause)
		}
	}()
	steps()
	return nil
}

func check(err error) {
	if err != nil {
		panic(failure{err})
	}
}

func must[T any](value T, err error) T {
	check(err)
	return value
}

func expect[T comparable](what string, got, want T) {
	if got != want {
		check(fmt.Errorf("%s is %v, not %v", what, got, want))
	}
}

// expectRefusal checks that an action is refused in the resource's present state.
func (p *play) expectRefusal(by client.Client, on client.Path, action, code string) {
	_, err := by.Act(p.ctx, on, action)
	if client.Refused(err, http.StatusConflict, code) {
		return
	}
	check(err)
	check(fmt.Errorf("%s on %s was not refused with %s", action, on, code))
}

// expectMail waits for a mail that links to this run's organization and holds a text.
func (p *play) expectMail(to person, text string) {
	p.awaitMail(to, fmt.Sprintf("saying %q", text), func(m client.Mail) bool {
		return strings.Contains(m.Text, text) && strings.Contains(m.Text, "/orgs/"+p.Org+"/")
	})
}

// awaitMail waits until a mail, tried newest first, is the one wanted.
func (p *play) awaitMail(to person, what string, wanted func(client.Mail) bool) {
	p.await(to.email()+" got no mail "+what, func() bool { return slices.ContainsFunc(must(p.api.Mail(p.ctx, to.email())), wanted) })
}

// await waits for what a worker does.
func (p *play) await(otherwise string, done func() bool) {
	for deadline := time.Now().Add(workerWait); !done(); time.Sleep(workerPoll) {
		if time.Now().After(deadline) {
			check(errors.New(otherwise))
		}
	}
}

func usernames(people []client.Person) string {
	names := make([]string, len(people))
	for i, person := range people {
		names[i] = person.Username
	}
	return strings.Join(names, ", ")
}
