package upgrade_test

import (
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"regexp"
	"sync"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"github.com/tidwall/gjson"

	"github.com/signoff-pm/signoff/internal/cli/client"
)

const password = "correct horse battery"

var acme = client.Org("acme")

// team is an organization with its people, projects and integrations.
type team struct {
	record
	projects []project
	apiKey   string
	hooked   sync.Map // the ids of the events that the webhook has had
}

// project has a phase with a collection.
type project struct {
	key               string
	path              client.Path
	phase, collection string
}

func (s *server) makeTeam(projectKeys ...string) *team {
	t, ctx, made := s.t, s.t.Context(), &team{}
	require.NoError(t, s.api.SignUp(ctx, client.Account{Username: "ann", Email: address("ann"), Password: password}))
	require.NoError(t, s.api.Confirm(ctx, "ann", s.awaitMail("ann", `\b(\d{6})\b`)))
	s.signIn("ann")
	require.NoError(t, s.as("ann").CreateOrg(ctx, "acme", "Acme"))
	for _, username := range []string{"bob", "cat"} {
		s.invite(username)
		s.acceptInvite(username)
	}
	key, err := s.as("ann").CreateAPIKey(ctx, acme, "Bot")
	require.NoError(t, err)
	made.apiKey = key.Secret
	for _, key := range projectKeys {
		made.projects = append(made.projects, s.makeProject(key))
	}

	endpoint := httptest.NewServer(http.HandlerFunc(func(_ http.ResponseWriter, r *http.Request) {
		if body, err := io.ReadAll(r.Body); err == nil {
			made.hooked.Store(gjson.GetBytes(body, "id").Str, true)
		}
	}))
	t.Cleanup(endpoint.Close)
	s.send(http.MethodPost, acme.Sub("webhooks"), fmt.Sprintf(`{"url": %q, "events": ["task.completed"]}`, endpoint.URL), http.StatusCreated)
	return made
}

func (s *server) makeProject(key string) project {
	t, ctx, ann, path := s.t, s.t.Context(), s.as("ann"), acme.Project(key)
	_, err := ann.CreateProject(ctx, acme, client.Plan{Key: key, Name: "Project " + key})
	require.NoError(t, err)
	for username, role := range map[string]string{"bob": "contributor", "cat": "lead"} {
		_, err := ann.AddMember(ctx, path, username, role)
		require.NoError(t, err)
	}
	phase, err := ann.CreatePhase(ctx, path, client.Plan{Name: "Launch"})
	require.NoError(t, err)
	collection, err := ann.CreateCollection(ctx, path.Sub("phases", phase.ID), client.Plan{Name: "Pages"})
	require.NoError(t, err)
	return project{key, path, phase.ID, collection.ID}
}

// play has a story told to its end.
func (s *server) play(on *team, in project, story func(*writer)) {
	w := &writer{server: s, project: in, record: &on.record}
	story(w)
	require.NoError(s.t, w.err)
}

func (s *server) playAll(on *team, in project) {
	for _, story := range stories {
		s.play(on, in, story)
	}
}

func address(username string) string { return username + "@example.com" }

func (s *server) signIn(usernames ...string) {
	for _, username := range usernames {
		tokens, err := s.api.Login(s.t.Context(), username, password)
		require.NoError(s.t, err)
		s.tokens[username] = tokens.AccessToken
		s.get(s.t, username, "/v1/me") // makes the profile
	}
}

func (s *server) invite(username string) {
	require.NoError(s.t, s.as("ann").Invite(s.t.Context(), acme, address(username), "member"))
}

func (s *server) acceptInvite(username string) {
	token := s.awaitMail(username, `/invites/([\w.~-]*[\w-])`)
	_, err := s.api.AcceptInvite(s.t.Context(), token, client.Account{Username: username, Password: password})
	require.NoError(s.t, err)
	s.signIn(username)
}

// awaitMail returns a pattern's group in someone's newest mail.
func (s *server) awaitMail(username, pattern string) (found string) {
	s.eventually(func(c *assert.CollectT) {
		mails, err := s.api.Mail(s.t.Context(), address(username))
		require.NoError(c, err)
		require.NotEmpty(c, mails, "mail to %s", username)
		require.Regexp(c, pattern, mails[0].Text)
		found = regexp.MustCompile(pattern).FindStringSubmatch(mails[0].Text)[1]
	})
	return found
}

func (s *server) checkKey(of *team) {
	tokens, err := s.api.TradeAPIKey(s.t.Context(), of.apiKey)
	require.NoError(s.t, err)
	_, err = client.Get[client.Resource](s.t.Context(), s.api.As(tokens.AccessToken), acme)
	require.NoError(s.t, err)
}
