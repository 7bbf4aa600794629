package ses_test

import (
	"errors"
	"fmt"
	"net/http"
	"net/http/httptest"
	netmail "net/mail"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/signoff-pm/signoff/internal/platform/mail"
	"github.com/signoff-pm/signoff/internal/platform/mail/ses"
	"github.com/signoff-pm/signoff/internal/test/testenv"
)

var toBob = mail.Message{To: "bob@example.com", Subject: "s", Text: "t"}

// sender returns one that is set up as in a function, with its own retries.
func sender(t *testing.T, answer http.HandlerFunc) *ses.Sender {
	server := httptest.NewServer(answer)
	t.Cleanup(server.Close)
	return ses.New(testenv.AWSConfig(server.URL), netmail.Address{Address: "Mail@example.com"}, "set")
}

func refuse(w http.ResponseWriter, status int, code, message string) {
	w.Header().Set("X-Amzn-Errortype", code)
	w.WriteHeader(status)
	fmt.Fprintf(w, `{"message": %q}`, message)
}

func TestARejectionThatIsTheDeploymentsFaultIsNotFinal(t *testing.T) {
	const unverified = "Email address is not verified. The following identities failed the check in region US-EAST-1: "
	for message, final := range map[string]bool{
		unverified + "bob@example.com":                          true,
		unverified + "paused@example.com":                       true,
		unverified + "gmail@example.com":                        true,
		unverified + "bob@example.com, Ann <Mail@example.com>":  false,
		unverified + "example.com":                              false,
		"Sending paused for this account.":                      false,
		"Sending suspended for this account. Check your inbox.": false,
		"Message contains a virus.":                             true,
	} {
		err := sender(t, func(w http.ResponseWriter, _ *http.Request) {
			refuse(w, http.StatusBadRequest, "MessageRejected", message)
		}).Send(t.Context(), toBob)
		require.ErrorContains(t, err, message)
		assert.Equal(t, final, errors.Is(err, mail.ErrRejected), message)
	}
}

func TestThrottlingIsWaitedOut(t *testing.T) {
	var calls atomic.Int32
	require.NoError(t, sender(t, func(w http.ResponseWriter, _ *http.Request) {
		if calls.Add(1) <= 4 {
			refuse(w, http.StatusTooManyRequests, "TooManyRequestsException", "Maximum sending rate exceeded.")
		}
	}).Send(t.Context(), toBob))
	assert.EqualValues(t, 5, calls.Load())
}

func TestABurstIsSentFourAtATime(t *testing.T) {
	var open atomic.Int32
	full := make(chan struct{})
	fill := sync.OnceFunc(func() { close(full) })
	s := sender(t, func(http.ResponseWriter, *http.Request) {
		defer open.Add(-1)
		now := open.Add(1)
		assert.LessOrEqual(t, now, int32(4))
		if now == 4 {
			fill()
		}
		<-full
	})
	var burst sync.WaitGroup
	for range 80 {
		burst.Go(func() { assert.NoError(t, s.Send(t.Context(), toBob)) })
	}
	burst.Wait()
}
