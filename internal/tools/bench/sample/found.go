package sample

import (
	"context"
	"fmt"

	"github.com/signoff-pm/signoff/internal/cli/client"
	"github.com/signoff-pm/signoff/internal/local"
	"github.com/signoff-pm/signoff/internal/platform/directory"
)

// Password is everyone's.
const Password = "correct horse battery"

// Email returns a person's address.
func Email(username string) string { return username + "@example.com" }

// Start runs a server that is quick to fill, on a data folder of the options' choice.
func Start(ctx context.Context, options local.Options) (*local.Server, error) {
	options.AdminEmails = []string{Email("root")}
	options.NoSync, options.CheapPasswords, options.ManualJobs = true, true, true
	return local.Start(ctx, options)
}

// found makes the organization {org}, whose project {project} has the dated
// {phase} and, in that, {collection}. In it is {task}, assigned to bob, with
// more than a page of comments and several subtasks.
//
// root is a platform admin, ann owns everything, bob and cat contribute, gus is
// a guest, dan is only in the organization, and eve is in none.
func found(ctx context.Context, server *local.Server) (*Team, error) {
	t := &Team{Client: client.New(server.URL), tokens: map[string]string{}, kept: map[string]client.Answer{}}
	for _, username := range []string{"root", "ann", "bob", "cat", "dan", "eve", "gus"} {
		if err := t.signUp(ctx, server, username); err != nil {
			return nil, err
		}
	}
	if err := t.doAll(ctx, founding...); err != nil {
		return nil, err
	}
	for i := range 3 {
		if err := t.doAll(ctx, neighbours(i)...); err != nil {
			return nil, err
		}
	}
	for i := range fullPage {
		comment := fmt.Sprintf(`{"content":"Draft %d is up, with the new prices and the shorter opening. Have a look, @bob."}`, i)
		if _, err := t.Do(ctx, Request{As: "ann", Send: "POST {task}/comments", Body: comment}); err != nil {
			return nil, err
		}
	}
	return t, server.Settle(ctx)
}

var founding = []Request{
	{"ann", "POST /v1/orgs", `{"slug":"acme","name":"Acme"}`, "org"},
	{"root", "POST {org}/members", `{"user":"bob"}`, ""},
	{"root", "POST {org}/members", `{"user":"cat"}`, ""},
	{"root", "POST {org}/members", `{"user":"dan"}`, ""},
	{"root", "POST {org}/members", `{"user":"gus"}`, ""},
	{"ann", "POST {org}/projects", `{"key":"WEB","name":"Website relaunch"}`, "project"},
	{"ann", "POST {project}/members", `{"user":"bob"}`, ""},
	{"ann", "POST {project}/members", `{"user":"cat"}`, ""},
	{"ann", "POST {project}/phases", `{"name":"Launch","startDate":"2020-01-01","dueDate":"2099-12-31"}`, "phase"},
	{"ann", "POST {phase}/collections", `{"name":"Content"}`, "collection"},
	{"ann", "POST {project}/tasks", `{"title":"Write the launch post","description":"` + Description + `",
		"collectionId":"{collection.id}","assignees":["bob","gus"],"labels":["copy"],"dueDate":"2099-06-30"}`, "task"},
}

// neighbours adds one more to each of the short lists, so that a round trip for
// each item would show in any of them.
func neighbours(i int) []Request {
	numbered := func(body string) string { return fmt.Sprintf(body, i) }
	return []Request{
		{"ann", "POST /v1/orgs", numbered(`{"slug":"other-%d","name":"Other"}`), ""},
		{"ann", "POST {org}/projects", numbered(`{"key":"P%d","name":"Project %[1]d"}`), ""},
		{"ann", "POST {org}/groups", numbered(`{"name":"Group %d","members":["bob","cat","dan"]}`), "group"},
		{"ann", "POST {org}/invites", numbered(`{"email":"invited%d@example.com"}`), ""},
		{"ann", "POST {org}/api-keys", numbered(`{"name":"Bot %d"}`), ""},
		{"ann", "POST {project}/phases", numbered(`{"name":"Phase %d"}`), ""},
		{"ann", "POST {phase}/collections", numbered(`{"name":"Collection %d"}`), ""},
		{"ann", "POST {task}/subtasks", numbered(`{"title":"Part %d","assignees":["cat"],"priority":"high","dueDate":"2099-01-01"}`), "subtask"},
		{"cat", "POST {subtask}/reports", Report, ""},
	}
}

func (t *Team) signUp(ctx context.Context, server *local.Server, username string) error {
	if err := t.AddAccount(ctx, server, username); err != nil {
		return err
	}
	_, err := t.Do(ctx, Request{As: username, Send: "GET /v1/me"})
	return err
}

// AddAccount signs in a new account that has no profile yet.
func (t *Team) AddAccount(ctx context.Context, server *local.Server, username string) error {
	account, err := server.Directory.Create(ctx, directory.NewAccount{Login: username, Email: Email(username), Password: Password})
	if err == nil {
		t.tokens[username], err = server.Directory.AccessToken(account)
	}
	return err
}
