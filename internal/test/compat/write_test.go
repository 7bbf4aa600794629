package compat_test

import (
	"context"
	"errors"
	"flag"
	"io/fs"
	"net/http"
	"os"
	"path/filepath"
	"slices"
	"sync/atomic"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/local"
	"github.com/signoff-pm/signoff/internal/platform/bus"
	"github.com/signoff-pm/signoff/internal/platform/mail"
	"github.com/signoff-pm/signoff/internal/table"
	"github.com/signoff-pm/signoff/internal/table/dynamo"
	"github.com/signoff-pm/signoff/internal/test/apitest"
	"github.com/signoff-pm/signoff/internal/test/released"
)

var write = flag.Bool("write", false, "write the data sets that testdata lacks")

// wanted reports whether a set is to be written. One that exists never is: its
// worth is that an earlier build wrote it.
func (s set) wanted() bool {
	_, err := os.Stat(filepath.Join(string(s), itemsFile))
	return *write && errors.Is(err, fs.ErrNotExist)
}

// A set that exists goes to a temporary folder, which keeps the story true of this build.
func TestWriteASet(t *testing.T) {
	target := format1
	if !target.wanted() {
		target = set(t.TempDir())
	}
	s := target.record(t, func(s *story, o *outage) {
		s.people()
		s.work()
		s.connections()
		s.backlog(o)
	})
	writeLines(t, target, answersFile, readEverything(serve(t, target.folder(t), nil, s.Now), s.Paths)...)
}

// record plays a story, and writes all of the set but its answers.
func (s set) record(t *testing.T, play func(*story, *outage)) *story {
	client, name := emptyDynamo(t)
	dir, told := t.TempDir(), &story{}
	var keys []table.Key

	require.True(t, t.Run("story", func(t *testing.T) {
		o := &outage{}
		told.t, told.app = t, apitest.Start(t, apitest.AnyEvents(), apitest.At(time.Date(2026, time.June, 1, 9, 0, 0, 0, time.UTC)),
			apitest.WithTable(openBolt(t, dir)), apitest.Server(func(options *local.Options) { options.DataDir = dir }),
			apitest.WrapMail(func(m mail.Sender) mail.Sender { o.Sender = m; return o }),
			apitest.WrapBus(func(p bus.Publisher) bus.Publisher { o.Publisher = p; return o }))
		play(told, o)
		for key := range told.app.Items() {
			keys = append(keys, key)
		}
	}))
	s.dumpFile(t, dir, local.TableFile)
	s.dumpFile(t, dir, local.StateFile)
	copyFiles(t, dir, string(s))
	writeLines(t, s, notesFile, told.notes)

	stored, err := openBolt(t, dir).Read(t.Context(), keys)
	require.NoError(t, err)
	for key, item := range stored.Items {
		copied := table.Write{Key: key, Add: item.Counts}
		if item.Rev != 0 {
			copied.Put = &item
		}
		require.NoError(t, dynamo.New(client, name).Commit(t.Context(), []table.Write{copied}))
	}
	s.dumpDynamo(t, client, name)
	return told
}

func readEverything(app *apitest.App, made []string) (answers []answer) {
	own := []string{
		"/v1/me", "/v1/me/notification-settings", "/v1/me/notifications", "/v1/me/notifications/unread-count",
		"/v1/me/projects", "/v1/me/projects/summary", "/v1/me/tasks", "/v1/me/reviews", web + "/tasks", web + "/reports",
	}
	shared := []string{
		"/v1/orgs", "/v1/orgs?deleted=true", acme + "/members", acme + "/invites", acme + "/groups", acme + "/api-keys", acme + "/webhooks",
		acme + "/projects", acme + "/projects?deleted=true", acme + "/audit?limit=100",
		web + "/members", web + "/workflow", web + "/phases", web + "/board", web + "/overview", web + "/statistics", web + "/activity?limit=5",
		web + "/tasks/1/comments", web + "/tasks/1/activity?limit=5",
		web + "/tasks/2/comments", web + "/tasks/2/assignees", web + "/tasks/2/subtasks", web + "/tasks/2/reports",
	}
	for _, who := range []string{"ann", "bob", "cat"} {
		person, paths := signIn(app, who), own
		if who == "ann" {
			paths = slices.Concat(own, shared, made)
		}
		for _, path := range paths {
			answers = append(answers, answerTo(who, person, path))
		}
	}
	return answers
}

func answerTo(who string, person *apitest.Person, path string) answer {
	a := answer{Who: who, Path: path}
	person.Get(path).Is(http.StatusOK).Decode(&a.Body)
	released.ForgetUnstored(a.Body)
	return a
}

// outage takes down the mail and the bus, each when told to.
type outage struct {
	mail.Sender
	bus.Publisher
	mail, bus atomic.Bool
}

var errDown = errors.New("down")

func (o *outage) Send(ctx context.Context, message mail.Message) error {
	if o.mail.Load() {
		return errDown
	}
	return o.Sender.Send(ctx, message)
}

func (o *outage) Publish(ctx context.Context, events []domain.Event) []error {
	if o.bus.Load() {
		return slices.Repeat([]error{errDown}, len(events))
	}
	return o.Publisher.Publish(ctx, events)
}
