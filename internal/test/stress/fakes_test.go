package stress

import (
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"net/http"
	"net/http/httptest"
	netmail "net/mail"
	"sync"
	"testing"
	"time"

	"github.com/aws/aws-sdk-go-v2/aws"
	"github.com/aws/aws-sdk-go-v2/aws/ratelimit"
	"github.com/aws/aws-sdk-go-v2/aws/retry"
	"github.com/stretchr/testify/assert"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/platform/bus"
	"github.com/signoff-pm/signoff/internal/platform/bus/eventbridge"
	"github.com/signoff-pm/signoff/internal/platform/mail"
	"github.com/signoff-pm/signoff/internal/platform/mail/ses"
	"github.com/signoff-pm/signoff/internal/test/faults"
	"github.com/signoff-pm/signoff/internal/test/testenv"
)

// The faults of EventBridge and SES, to go beside DynamoDB's.
const (
	failedEntry   faults.Fault = "PutEvents entry fails"
	lostPutEvents faults.Fault = "PutEvents fails after taking its entries"
	throttledMail faults.Fault = "SES throttles"
)

// cloud is EventBridge and SES on loopback, for the real SDK clients. What they
// accept goes on to the local server's queues and mailbox.
type cloud struct {
	t *testing.T

	mu     sync.Mutex
	random *rand.Rand
	rates  faults.Rates
	struck map[faults.Fault]int
}

func newCloud(t *testing.T) *cloud {
	return &cloud{t: t, random: rand.New(rand.NewPCG(1, 0)), struck: map[faults.Fault]int{}}
}

// set makes each fault strike the first call that it can, and later ones at its
// rate. Workers call in no fixed order, so a seed alone would promise no strike.
func (c *cloud) set(rates faults.Rates) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.rates = rates
}

func (c *cloud) strikes(fault faults.Fault) bool {
	c.mu.Lock()
	defer c.mu.Unlock()
	rate := c.rates[fault]
	strikes := rate > 0 && (c.struck[fault] == 0 || c.random.Float64() < rate)
	if strikes {
		c.struck[fault]++
	}
	return strikes
}

func (c *cloud) count(fault faults.Fault) int {
	c.mu.Lock()
	defer c.mu.Unlock()
	return c.struck[fault]
}

// serve keeps the SDK's own retries, but for their waits of up to 20 seconds.
func (c *cloud) serve(handle http.HandlerFunc) aws.Config {
	server := httptest.NewServer(handle)
	c.t.Cleanup(server.Close)
	config := testenv.AWSConfig(server.URL)
	config.Retryer = func() aws.Retryer {
		return retry.NewStandard(func(o *retry.StandardOptions) {
			o.Backoff = retry.BackoffDelayerFunc(func(int, error) (time.Duration, error) { return time.Millisecond, nil })
			o.RateLimiter = ratelimit.None
		})
	}
	return config
}

func fail(w http.ResponseWriter, status int, exception string) {
	w.Header().Set("X-Amzn-Errortype", exception)
	w.WriteHeader(status)
	fmt.Fprintf(w, `{"__type": %q, "message": "injected"}`, exception)
}

func (c *cloud) eventBridge(queues bus.Publisher) bus.Publisher {
	return eventbridge.New(c.serve(func(w http.ResponseWriter, r *http.Request) {
		var input struct{ Entries []struct{ Detail string } }
		if json.NewDecoder(r.Body).Decode(&input) != nil {
			return // the client has gone
		}
		assert.LessOrEqual(c.t, len(input.Entries), 10, "entries in one PutEvents")
		results, failed := List{}, 0
		for _, entry := range input.Entries {
			var event domain.Event
			assert.NoError(c.t, json.Unmarshal([]byte(entry.Detail), &event))
			if c.strikes(failedEntry) || queues.Publish(r.Context(), []domain.Event{event})[0] != nil {
				results, failed = append(results, Map{"ErrorCode": "InternalFailure", "ErrorMessage": "injected"}), failed+1
			} else {
				results = append(results, Map{"EventId": domain.NewID()})
			}
		}
		if c.strikes(lostPutEvents) {
			fail(w, http.StatusInternalServerError, "InternalException")
			return
		}
		_ = json.NewEncoder(w).Encode(Map{"Entries": results, "FailedEntryCount": failed})
	}), "signoff")
}

func (c *cloud) ses(mailbox mail.Sender) mail.Sender {
	return ses.New(c.serve(func(w http.ResponseWriter, r *http.Request) {
		type text struct{ Data string }
		var input struct {
			Destination struct{ ToAddresses [1]string }
			Content     struct {
				Simple struct {
					Subject text
					Body    struct{ Text, HTML text }
				}
			}
		}
		if json.NewDecoder(r.Body).Decode(&input) != nil {
			return // the client has gone
		}
		sent := input.Content.Simple
		message := mail.Message{To: input.Destination.ToAddresses[0], Subject: sent.Subject.Data, Text: sent.Body.Text.Data, HTML: sent.Body.HTML.Data}
		if c.strikes(throttledMail) || mailbox.Send(r.Context(), message) != nil {
			fail(w, http.StatusTooManyRequests, "TooManyRequestsException")
			return
		}
		fmt.Fprintf(w, `{"MessageId": %q}`, domain.NewID())
	}), netmail.Address{Address: "signoff@example.com"}, "signoff")
}
