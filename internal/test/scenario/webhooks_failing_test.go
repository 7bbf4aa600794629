package scenario

import (
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/signoff-pm/signoff/internal/test/apitest"

	standardwebhooks "github.com/standard-webhooks/standard-webhooks/libraries/go"
)

func TestBothSecretsSignForADayAfterARotation(t *testing.T) {
	c := startBoss(t)
	endpoint := c.hookUp("task.created")
	retrying := c.boss.With("Idempotency-Key", "rotate")
	fresh := retrying.Post(endpoint.Path+"/rotate", nil).Is(200, "webhook.rotated").Str("secret")
	assert.NotEqual(t, endpoint.Str("secret"), fresh)
	assert.NotContains(t, retrying.Post(endpoint.Path+"/rotate", nil).Is(200).Raw()+c.boss.All(c.org.Path+"/webhooks").Raw(), "whsec_")
	verifies := func() (by []bool) {
		c.web.Task()
		c.Settle()
		call := endpoint.received()[len(endpoint.received())-1]
		for _, secret := range []string{endpoint.Str("secret"), fresh} {
			verifier, err := standardwebhooks.NewWebhook(secret)
			require.NoError(t, err)
			by = append(by, verifier.Verify(call.body, call.header) == nil)
		}
		return by
	}
	assert.Equal(t, []bool{true, true}, verifies())
	if !apitest.LeftOut(t) { // which has no clock to move
		c.Advance(apitest.Day)
		assert.Equal(t, []bool{false, true}, verifies())
	}
}

func TestAWebhookThatIsGoneTurnsOffAndItsAdminsAreTold(t *testing.T) {
	c := startBoss(t)
	admin := c.org.Add("admin", "admin")
	c.everyone = append(c.everyone, admin)
	c.hire("ann", "manager")
	endpoint := c.hookUp("task.created")
	endpoint.status.Store(http.StatusGone)
	c.CatchUp()
	c.web.Task()
	c.WorkersWrote("webhook.disabled")
	letter := c.told(noticeOf("membership", "The webhook to "+strings.Split(endpoint.Str("url"), "/")[2]+" was turned off", c.boss, admin))
	bothPartsSay(t, letter, "410 Gone")
	c.web.Task()
	endpoint.log().Has("#.status", List{"failed"})

	endpoint.status.Store(http.StatusNoContent)
	admin.Patch(endpoint.Path, Map{"active": true}).Is(200, "webhook.updated").Has("creator.username", c.boss)
	c.web.Task()
	endpoint.log().Has("#.status", List{"succeeded", "failed"})
}

func TestAWebhookTurnsOffAfterThreeDaysWithoutASuccess(t *testing.T) {
	c := startBoss(t, apitest.Needs("the clock"))
	dead, flaky := c.hookUp("task.created"), c.hookUp("task.created")
	dead.status.Store(http.StatusBadGateway)
	for hours := 0; hours <= 72; hours += 12 {
		c.WorkersWrote()
		flaky.status.Store(http.StatusBadGateway)
		if hours == 36 {
			flaky.status.Store(http.StatusNoContent)
		}
		c.web.Task()
		c.RunJobs()
		c.Advance(12 * time.Hour)
	}
	assert.Equal(t, dead.ID, c.WorkersWrote("webhook.disabled")[0].Subject.ID)
	c.RunJobs()
	assert.NotContains(t, dead.log().Strs("#.status"), "pending")
	c.boss.All(c.org.Path+"/webhooks").Has("#.active", List{false, true})
}

func TestRetryAfterHoldsBackAllOfAWebhooksDeliveries(t *testing.T) {
	c := startBoss(t, apitest.Needs("the clock"))
	endpoint := c.hookUp("task.created")
	endpoint.status.Store(http.StatusTooManyRequests)
	c.web.Task()
	c.Settle()
	endpoint.status.Store(http.StatusNoContent)
	c.web.Task()
	c.boss.Post(endpoint.Path+"/deliveries/"+endpoint.log().Str("1.id")+"/redeliver", nil).Is(200, "webhook.redelivery_requested")
	for _, delivery := range endpoint.log().Each("@this") {
		next, err := time.Parse(time.RFC3339, delivery.Str("nextAttemptAt"))
		require.NoError(t, err)
		assert.WithinDuration(t, c.Now().Add(endpointsRetryAfter), next, time.Minute)
	}
	c.Advance(endpointsRetryAfter - time.Minute)
	c.RunJobs()
	assert.Len(t, endpoint.received(), 1)
	c.Advance(time.Minute)
	c.RunJobs()
	endpoint.log().Has("#.status", List{"succeeded", "succeeded"})

	for range 2 {
		c.Advance(time.Hour)
		c.RunJobs()
	}
	assert.NotContains(t, c.kindsOfItem(), "backlog")
}

func TestANewURLEndsAWebhooksFailing(t *testing.T) {
	c := startBoss(t, apitest.Needs("the clock"))
	endpoint, moved := c.hookUp("task.created"), c.hookUp("phase.deleted")
	endpoint.status.Store(http.StatusTooManyRequests)
	c.web.Task()
	c.Settle()
	c.web.Task()
	endpoint.log().Has("#.attempts.#", List{0, 1})
	c.boss.Patch(endpoint.Path, Map{"url": moved.Str("url")}).Is(200, "webhook.updated")
	c.web.Task()
	c.Settle()
	assert.Len(t, moved.received(), 1, "the new event, at once")
	c.Advance(time.Minute) // well within the old address's Retry-After
	c.RunJobs()
	endpoint.log().Has("#.status", List{"succeeded", "succeeded", "succeeded"})
}
