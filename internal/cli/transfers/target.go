package transfers

import (
	"context"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"slices"
	"strings"

	"github.com/signoff-pm/signoff/internal/cli/client"
	"github.com/signoff-pm/signoff/internal/cli/terminal"
)

// Target is a project, and the key that manages it.
type Target struct{ URL, Org, Project, Key string }

func (t Target) path() client.Path { return client.Org(t.Org).Project(t.Project) }

func (t Target) name() string { return t.Org + "/" + t.Project }

// connect signs in, and makes sure that the key may take an action in the project.
func (t Target) connect(ctx context.Context, action string, notes io.Writer) (*client.Session, error) {
	session := &client.Session{Client: client.New(t.URL), Key: t.Key, RetryFor: retryFor, Waiting: func(cause error) {
		terminal.Note(notes, "Waiting for the server: "+cause.Error())
	}}
	project, err := client.Read[client.Project](ctx, session, t.path())
	failure, unanswered := errors.AsType[*url.Error](err)

	const remedy = "Make it a manager of the project, or use a key with the role admin"
	switch {
	case errors.Is(err, client.ErrKeyRefused):
		return nil, fmt.Errorf("%s was refused: %w", KeyVariable, err)
	case unanswered && ctx.Err() == nil:
		return nil, fmt.Errorf("%s does not answer: %w", t.URL, failure.Err)
	case err != nil && session.Client.Token == "":
		return nil, fmt.Errorf("cannot sign in at %s, which must be the API's URL without /v1: %w", t.URL, err)
	case client.Refused(err, http.StatusNotFound, ""):
		return nil, fmt.Errorf("there is no project %s, or the key cannot see it. Check --org and --project, and that the key is a manager of the project", t.name())
	case err != nil && !client.Refused(err, http.StatusForbidden, ""):
		return nil, err
	case slices.Contains(project.AllowedActions, action):
		return session, nil
	case !slices.Contains(project.AllowedActions, "export"): // a manager may export in every state
		return nil, fmt.Errorf("the key is no manager of %s. %s", t.name(), remedy)
	}
	return nil, t.notRunning(project)
}

func (t Target) notRunning(project client.Project) error {
	state := strings.ReplaceAll(project.Status, "_", " ")
	for _, step := range []string{"unarchive", "start", "resume", "reopen"} {
		if slices.Contains(project.AllowedActions, step) {
			if step == "unarchive" {
				state = "archived"
			}
			return fmt.Errorf("the project %s is %s, and takes no new tasks: %s it first", t.name(), state, step)
		}
	}
	return fmt.Errorf("the project %s takes no new tasks: it must be in progress and not archived, and its status is %s", t.name(), state)
}
