package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"math/rand/v2"
	"net/http"
	"os"
	"regexp"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/signoff-pm/signoff/internal/cli/client"
)

const (
	writers     = 4
	mailsAtOnce = 4 // the workers that signoff serve gives one queue
)

var (
	acme       = client.Org("acme")
	webProject = acme.Project("WEB")
)

// Every write is a task for Bob, so it must outlast the kill and also bring him a mail.
func TestKillingTheServerUnderLoadLosesNothingAcknowledged(t *testing.T) {
	t.Parallel()
	rounds := 20
	if os.Getenv("SIGNOFF_SOAK") == "1" {
		rounds = 200
	}
	dir := t.TempDir()
	s := startServer(t, dir)
	token := setUpTeam(t, s)

	random := rand.New(rand.NewPCG(1, 2))
	acknowledged := map[string]int{} // task numbers by title
	for round := range rounds {
		maps.Copy(acknowledged, writeAndKill(t, s, token, round, 1+random.IntN(20)))
		s = startServer(t, dir)
	}

	tasks, err := client.List[client.Task](t.Context(), s.api.As(token), webProject.Sub("tasks"))
	require.NoError(t, err)
	stored := map[string]int{}
	for _, task := range tasks {
		stored[task.Title] = task.Number
	}
	for title, number := range acknowledged {
		assert.Equal(t, number, stored[title], title)
	}

	var mails map[string]int
	s.await("a mail for every stored task", func() bool {
		mails = mailsByTitle(s)
		return len(mails) >= len(stored)
	})
	repeats := 0
	for title, count := range mails {
		assert.Contains(t, stored, title, "a mail for a task that was never stored")
		repeats += count - 1
	}
	assert.LessOrEqual(t, repeats, rounds*mailsAtOnce, "only a mail under way at a kill may repeat")
	t.Logf("%d kills: %d tasks acknowledged, %d stored, %d mails repeated", rounds, len(acknowledged), len(stored), repeats)

	_, err = s.api.Login(t.Context(), "bob", password)
	assert.NoError(t, err)
}

// setUpTeam makes a project with Ann and Bob in it, and returns Ann's token.
func setUpTeam(t *testing.T, s *server) string {
	ctx, token := t.Context(), s.signUp("ann")
	ann := s.api.As(token)
	require.NoError(t, ann.CreateOrg(ctx, "acme", "Acme"))
	require.NoError(t, ann.Invite(ctx, acme, "bob@example.com", "member"))
	s.await("Bob's invite", func() bool { return len(s.mail("bob@example.com")) > 0 })
	link := regexp.MustCompile(`/invites/(\S+)`).FindStringSubmatch(s.mail("bob@example.com")[0].Text)
	require.NotNil(t, link)
	_, err := s.api.AcceptInvite(ctx, link[1], client.Account{Username: "bob", Password: password})
	require.NoError(t, err)
	_, err = ann.CreateProject(ctx, acme, client.Plan{Key: "WEB", Name: "Website"})
	require.NoError(t, err)
	_, err = ann.AddMember(ctx, webProject, "bob", "contributor")
	require.NoError(t, err)
	return token
}

// writeAndKill creates tasks from several clients, and kills the server the
// moment it has acknowledged enough of them, with the others under way.
func writeAndKill(t *testing.T, s *server, token string, round, enough int) map[string]int {
	var (
		mu           sync.Mutex
		acknowledged = map[string]int{}
		writing      sync.WaitGroup
	)
	for writer := range writers {
		writing.Go(func() {
			for n := 0; ; n++ {
				title := fmt.Sprintf("Load-%d-%d-%d", round, writer, n)
				task, err := s.api.As(token).CreateTask(t.Context(), webProject, client.NewTask{Title: title, Assignees: []string{"bob"}})
				if err != nil {
					_, refused := errors.AsType[*client.Problem](err)
					assert.False(t, refused, "%v", err)
					return
				}
				mu.Lock()
				if acknowledged[title] = task.Number; len(acknowledged) == enough {
					assert.NoError(t, s.Process.Kill())
				}
				mu.Unlock()
			}
		})
	}
	writing.Wait()
	s.kill()
	require.GreaterOrEqual(t, len(acknowledged), enough, "the server ended by itself: %s", &s.stderr)
	return acknowledged
}

// mailsByTitle does without the API's client, since the soak's thousands of mails are more than that reads.
func mailsByTitle(s *server) map[string]int {
	request, err := http.NewRequestWithContext(s.t.Context(), http.MethodGet, s.api.URL+"/_dev/mail?to=bob@example.com", nil)
	require.NoError(s.t, err)
	response, err := http.DefaultClient.Do(request)
	require.NoError(s.t, err)
	defer response.Body.Close()
	var mailbox struct{ Items []client.Mail }
	require.NoError(s.t, json.NewDecoder(response.Body).Decode(&mailbox))

	pattern, counts := regexp.MustCompile(`Load-\d+-\d+-\d+`), map[string]int{}
	for _, mail := range mailbox.Items {
		if title := pattern.FindString(mail.Text); title != "" {
			counts[title]++
		}
	}
	return counts
}
