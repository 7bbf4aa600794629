package apigw_test

import (
	"io"
	"net/http"
	"net/http/httptest"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/signoff-pm/signoff/internal/platform/socket"
	"github.com/signoff-pm/signoff/internal/platform/socket/apigw"
	"github.com/signoff-pm/signoff/internal/test/testenv"
)

func post(t *testing.T, handler http.HandlerFunc) error {
	server := httptest.NewServer(handler)
	defer server.Close()
	return apigw.New(testenv.AWSConfig(server.URL), server.URL+"/live/").Post(t.Context(), "a/b+c=", []byte(`{"n":1}`))
}

func TestAPostIsSignedAndEscaped(t *testing.T) {
	requests := make(chan string, 1)
	assert.NoError(t, post(t, func(_ http.ResponseWriter, r *http.Request) {
		assert.Regexp(t, `^AWS4-HMAC-SHA256 Credential=test/\d{8}/us-east-1/execute-api/aws4_request, .*Signature=[0-9a-f]{64}$`, r.Header.Get("Authorization"))
		body, _ := io.ReadAll(r.Body)
		requests <- r.Method + " " + r.RequestURI + " " + string(body)
	}))
	assert.Equal(t, `POST /live/@connections/a%2Fb%2Bc%3D {"n":1}`, <-requests)
}

func TestOnlyA410MeansGone(t *testing.T) {
	answering := func(status int) http.HandlerFunc {
		return func(w http.ResponseWriter, _ *http.Request) { http.Error(w, "x-amz-security-token:secret", status) }
	}
	assert.ErrorIs(t, post(t, answering(http.StatusGone)), socket.ErrGone)
	for _, status := range []int{http.StatusForbidden, http.StatusTooManyRequests, http.StatusBadGateway} {
		err := post(t, answering(status))
		assert.ErrorContains(t, err, "apigw: status")
		assert.NotErrorIs(t, err, socket.ErrGone)
		assert.NotContains(t, err.Error(), "secret")
	}
}
