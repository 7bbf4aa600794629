package upgrade_test

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"github.com/tidwall/gjson"
	"go.etcd.io/bbolt"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/local"
	"github.com/signoff-pm/signoff/internal/local/state"
	"github.com/signoff-pm/signoff/internal/store"
)

// leaveBacklog has release 1 end with one round of stories and an invite in its queues, and another
// in its outbox. It returns the events that the webhook is owed, and what release 1 last answered.
func (d *deployment) leaveBacklog(on *team) (owed []string, last []answer) {
	t, first, second := d.t, on.projects[0], on.projects[1]
	d.host(d.old, "-settle").kill()
	delivered := len(on.messages)

	s := d.host(d.old, "-down", "relay")
	s.playAll(on, first)
	s.invite("dan")
	s.kill()
	d.host(d.old, "-down", "workers", "-settle").kill()
	require.Empty(t, d.outbox())

	s = d.host(d.old, "-down", "relay")
	s.playAll(on, second)
	s.invite("eve")
	last = s.readEverything(on)
	for _, m := range on.messages[delivered:] {
		notices, mails := s.inboxOf(t, m.username).count(m)
		require.Zero(t, notices+mails, "%v has arrived already", m)
	}
	for _, p := range []project{first, second} {
		require.Less(t, s.get(t, "ann", p.path.Sub("overview")).Get("tasks.total").Int(), s.list(t, "ann", p.path.Sub("tasks")).Get("#").Int())
	}
	s.kill()

	queued, unsent := d.queues(), d.outbox()
	for _, events := range [][]*domain.Event{queued, unsent} {
		before := len(owed)
		for _, event := range events {
			if _, arrived := on.hooked.Load(event.ID); event.Type == domain.TaskCompleted && !arrived {
				owed = append(owed, event.ID)
			}
		}
		require.Greater(t, len(owed), before)
	}
	t.Logf("release 1 left %d messages in its queues and %d events in its outbox", len(queued), len(unsent))
	return owed, last
}

func (d *deployment) outbox() (events []*domain.Event) {
	d.inspect(func(s *store.Session) {
		var err error
		events, err = store.Unsent(time.Now()).All(d.t.Context(), s)
		require.NoError(d.t, err)
	})
	return events
}

// queues reads them as release 1 keeps them.
func (d *deployment) queues() (events []*domain.Event) {
	const queued state.Bucket[*domain.Event] = "queued"
	db, err := bbolt.Open(filepath.Join(d.dir, local.StateFile), 0, &bbolt.Options{ReadOnly: true})
	require.NoError(d.t, err)
	defer func() { assert.NoError(d.t, db.Close()) }()
	require.NoError(d.t, db.View(func(tx *bbolt.Tx) error {
		for _, key := range queued.Keys(tx, "") {
			event, _, err := queued.Get(tx, key)
			if err != nil {
				return err
			}
			events = append(events, event)
		}
		return nil
	}))
	return events
}

// inbox is all that someone has been told.
type inbox struct {
	notices gjson.Result
	mails   []string
}

func (s *server) inboxOf(t require.TestingT, username string) inbox {
	in := inbox{notices: s.list(t, username, "/v1/me/notifications")}
	mails, err := s.api.Mail(s.t.Context(), address(username))
	require.NoError(t, err)
	for _, mail := range mails {
		in.mails = append(in.mails, mail.Subject+"\n"+mail.Text)
	}
	return in
}

func (in inbox) count(m message) (notices, mails int) {
	matching := fmt.Sprintf("#(taskNumber==%d)#|#(project==%q)#|#(kind==%q)#|#", m.taskNumber, m.project, m.kind)
	return int(in.notices.Get(matching).Int()), len(slices.DeleteFunc(slices.Clone(in.mails), func(mail string) bool { return !strings.Contains(mail, m.mailWords) }))
}

// awaitMessages allows a mail to repeat, as one that is under way at a kill does.
func (s *server) awaitMessages(of *team) {
	s.eventually(func(c *assert.CollectT) {
		inboxes := map[string]inbox{"bob": s.inboxOf(c, "bob"), "cat": s.inboxOf(c, "cat")}
		for _, m := range of.messages {
			notices, mails := inboxes[m.username].count(m)
			assert.Equal(c, 1, notices, "notices of %v", m)
			assert.Positive(c, mails, "mails of %v", m)
		}
	})
}

func (s *server) awaitWebhook(of *team, eventIDs []string) {
	s.eventually(func(c *assert.CollectT) {
		for _, id := range eventIDs {
			_, arrived := of.hooked.Load(id)
			assert.True(c, arrived, "the webhook has not had the event %s", id)
		}
	})
}
