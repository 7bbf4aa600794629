package upgrade_test

import (
	"encoding/json"
	"net/http"

	"github.com/stretchr/testify/require"
	"github.com/tidwall/gjson"

	"github.com/signoff-pm/signoff/internal/cli/client"
)

// get reads a path. Its failure goes to t, which may be one try of a wait.
func (s *server) get(t require.TestingT, username string, path client.Path) gjson.Result {
	body, err := client.Get[json.RawMessage](s.t.Context(), s.as(username), path)
	require.NoError(t, err)
	return gjson.ParseBytes(body)
}

// list reads every page of a list, as one array.
func (s *server) list(t require.TestingT, username string, path client.Path) gjson.Result {
	items, err := client.List[json.RawMessage](s.t.Context(), s.as(username), path.With("limit", "100"))
	require.NoError(t, err)
	array, err := json.Marshal(append([]json.RawMessage{}, items...))
	require.NoError(t, err)
	return gjson.ParseBytes(array)
}

// send has Ann make a request for which the client has no method.
func (s *server) send(method string, path client.Path, body string, status int) gjson.Result {
	answer, err := s.as("ann").Send(s.t.Context(), method, path, http.Header{"Content-Type": {"application/json"}}, []byte(body), status)
	require.NoError(s.t, err)
	return gjson.ParseBytes(answer.Body)
}

// texts returns an array of strings, or of numbers' digits.
func texts(array gjson.Result) []string {
	found := []string{}
	for _, element := range array.Array() {
		found = append(found, element.String())
	}
	return found
}
