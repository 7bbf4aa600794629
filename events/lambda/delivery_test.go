package lambda_test

import (
	"context"
	"encoding/json"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/aws/aws-lambda-go/events"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/platform/bus/eventbridge"
	"github.com/signoff-pm/signoff/internal/platform/lambdas/consumer"
	"github.com/signoff-pm/signoff/internal/platform/lambdas/scheduled"
	"github.com/signoff-pm/signoff/internal/platform/lambdas/stream"
	"github.com/signoff-pm/signoff/internal/platform/mail"
	"github.com/signoff-pm/signoff/internal/store"
	"github.com/signoff-pm/signoff/internal/table"
	"github.com/signoff-pm/signoff/internal/test/testenv"
	"github.com/signoff-pm/signoff/internal/worker/invitemail"
	"github.com/signoff-pm/signoff/internal/worker/relay"
	"github.com/signoff-pm/signoff/internal/worker/schedule"
)

const (
	taken   = `{"EventId": "1"}`
	refused = `{"ErrorCode": "InternalFailure"}`
)

type entry struct {
	Source, DetailType, Detail string
	Resources                  []string
}

// bus puts the real client on a server that gives one answer. It returns a
// function that lists the entries which have arrived.
func (w *world) bus(t *testing.T, answer string) func() []entry {
	t.Helper()
	var mu sync.Mutex
	var entries []entry
	server := httptest.NewServer(http.HandlerFunc(func(out http.ResponseWriter, r *http.Request) {
		var call struct{ Entries []entry }
		assert.NoError(t, json.NewDecoder(r.Body).Decode(&call))
		mu.Lock()
		defer mu.Unlock()
		entries = append(entries, call.Entries...)
		fmt.Fprintf(out, `{"Entries": [%s]}`, answer)
	}))
	t.Cleanup(server.Close)
	w.Bus = eventbridge.New(testenv.AWSConfig(server.URL), "signoff-production")
	return func() []entry {
		mu.Lock()
		defer mu.Unlock()
		return entries
	}
}

// storeStreamed puts the stream sample's item into the table, under its own keys.
func (w *world) storeStreamed(t *testing.T) {
	t.Helper()
	w.storeRecord(t, sample(t, "stream.json"))
}

func (w *world) storeRecord(t *testing.T, record string) table.Key {
	t.Helper()
	image := decode[events.DynamoDBEvent](t, record).Records[0].Change.NewImage
	key := func(index table.Index) table.Key {
		return table.Key{PK: image[index.Attrs().PK].String(), SK: image[index.Attrs().SK].String()}
	}
	require.NoError(t, w.table.Commit(t.Context(), []table.Write{{Key: key(table.Base), Put: &table.Item{
		Kind: image[table.AttrKind].String(), Format: 1, Rev: 1, Data: []byte(image[table.AttrData].String()),
		Cards: key(table.Cards), Due: key(table.Due),
	}}}))
	require.Equal(t, []*domain.Event{&w.event}, w.outbox(t))
	return key(table.Base)
}

func TestTheStreamSampleBecomesTheEventBridgeSample(t *testing.T) {
	w := newWorld(t)
	w.storeStreamed(t)
	published := w.bus(t, taken)
	var metrics strings.Builder
	assert.Empty(t, feed(t, stream.Handler(w.Deps, stream.LagLog{Out: &metrics, Table: "Table"}), sample(t, "stream.json")).BatchItemFailures)

	envelope := decode[events.EventBridgeEvent](t, sample(t, "eventbridge.json"))
	require.Len(t, published(), 1)
	assert.Equal(t, envelope.Source, published()[0].Source)
	assert.Equal(t, envelope.DetailType, published()[0].DetailType)
	assert.JSONEq(t, string(envelope.Detail), published()[0].Detail)
	assert.Equal(t, envelope.Resources, published()[0].Resources)
	assert.Empty(t, w.outbox(t))

	line := decode[map[string]json.RawMessage](t, metrics.String())
	assert.Contains(t, line, stream.LagMetric)
	assert.Contains(t, string(line["_aws"]), `"Name":"`+stream.LagMetric+`"`)
}

func TestAQuietRelayRecordsOnlyAnUnusualLag(t *testing.T) {
	for age, recorded := range map[time.Duration]bool{-time.Hour: false, time.Hour: true} {
		w := newWorld(t)
		w.bus(t, taken)
		record := strings.Replace(sample(t, "stream.json"), `occurredAt\":\"2027-03-01T09:30:00Z`, `occurredAt\":\"`+time.Now().Add(-age).Format(time.RFC3339), 1)
		var metrics strings.Builder
		assert.Empty(t, feed(t, stream.Handler(w.Deps, stream.LagLog{Out: &metrics, Quiet: true}), record).BatchItemFailures)
		assert.Equal(t, recorded, strings.Contains(metrics.String(), stream.LagMetric), age)
	}
}

// During an upgrade an old relay meets the events of new functions.
func TestTheRelayKeepsFieldsThatItDoesNotKnow(t *testing.T) {
	for name, relayIt := range map[string]func(*world, string){
		"from the stream": func(w *world, record string) { feed(t, stream.Handler(w.Deps, stream.LagLog{Out: io.Discard}), record) },
		"from the outbox": func(w *world, _ string) {
			_, err := relay.Drain(t.Context(), w.Deps, 0)
			require.NoError(t, err)
		},
	} {
		w := newWorld(t)
		record := strings.Replace(sample(t, "stream.json"), `\"data\":{`, `\"data\":{\"later\":\"a\uffffb\",`, 1)
		key := w.storeRecord(t, record)
		published := w.bus(t, taken)
		relayIt(w, record)

		require.Len(t, published(), 1, name)
		assert.Contains(t, published()[0].Detail, `"later":"a`+"\uFFFD"+`b"`, "%s, with a character that SQS takes", name)
		assert.Empty(t, w.outbox(t), name)
		stored, err := w.table.Read(t.Context(), []table.Key{key})
		require.NoError(t, err)
		assert.Contains(t, string(stored.Items[key].Data), `"later":"a`+"\uFFFF"+`b"`, name)
	}
}

func TestARefusedEventIsReportedBySequenceNumberAndSentAgainLater(t *testing.T) {
	w := newWorld(t)
	w.storeStreamed(t)
	w.bus(t, refused)
	assert.Equal(t, []events.DynamoDBBatchItemFailure{{ItemIdentifier: "4200000000012345678901"}},
		feed(t, stream.Handler(w.Deps, stream.LagLog{Out: io.Discard}), sample(t, "stream.json")).BatchItemFailures)

	published := w.bus(t, taken)
	w.now = w.now.Add(5 * time.Minute)
	assert.True(t, feed(t, scheduled.Handler(schedule.Jobs, w.Deps), sample(t, "schedule.json")).Finished)
	assert.Len(t, published(), 1)
	assert.Empty(t, w.outbox(t))
}

func TestTheRelayPassesOverWhatIsNoNewEvent(t *testing.T) {
	for from, to := range map[string]string{
		`"INSERT"`:     `"MODIFY"`,
		`"S": "event"`: `"N": "1"`, // the library's accessor would panic
		`"S": "{`:      `"S": "not JSON {`,
	} {
		w := newWorld(t)
		published := w.bus(t, taken)
		payload := strings.Replace(sample(t, "stream.json"), from, to, 1)
		assert.Empty(t, feed(t, stream.Handler(w.Deps, stream.LagLog{Out: io.Discard}), payload).BatchItemFailures, to)
		assert.Empty(t, published(), to)
	}
}

type outgoing []mail.Message

func (o *outgoing) Send(_ context.Context, message mail.Message) error {
	*o = append(*o, message)
	return nil
}

func TestTheSQSSampleHoldsTheEventBridgeSampleAndMailsOnce(t *testing.T) {
	payload := sample(t, "sqs.json")
	assert.JSONEq(t, sample(t, "eventbridge.json"), decode[events.SQSEvent](t, payload).Records[0].Body)

	w := newWorld(t)
	w.seed(t, func(s *store.Session) {
		invite := &domain.Invite{ID: w.event.Subject.ID, Org: "acme", Email: w.event.Data.Email, Role: domain.OrgMember}
		invite.Send(w.acme, w.ann, w.now)
		store.Invites.Put(s, invite)
	})
	var sent outgoing
	w.Mail = &sent
	for range 2 {
		assert.Empty(t, feed(t, consumer.Handler(invitemail.Subscription, w.Deps), payload).BatchItemFailures)
	}
	require.Len(t, sent, 1)
	assert.Equal(t, "bob@example.com", sent[0].To)
	assert.Contains(t, sent[0].Text, "https://app.example.com/invites/")
}
