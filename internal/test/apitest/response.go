package apitest

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"io"
	"net/http"
	"slices"
	"strconv"
	"strings"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/signoff-pm/signoff/internal/domain"
)

// Response is an answer, with the events that its request wrote.
type Response struct {
	JSON
	Status int
	Header http.Header
	Body   []byte
	Events []domain.Event

	request string
	tracked bool // Events is known
	stated  bool
}

// Is ends the test unless the status is as given, and checks that the request
// wrote exactly these types of event.
func (r *Response) Is(status int, events ...string) *Response {
	t := r.app.t
	t.Helper()
	if r.Status != status {
		t.Fatalf("want %d, but %s", status, r)
	}
	if r.stated = true; r.tracked && !slices.Equal(events, Types(r.Events)) {
		t.Errorf("%s wrote the events %v, want %v", r.request, Types(r.Events), events)
	}
	return r
}

// Refused ends the test unless the answer is a problem with this status and
// code. A refusal by the rehearsal's gateway has no code, and passes for any.
func (r *Response) Refused(status int, code string) *Response {
	t := r.app.t
	t.Helper()
	if r.Status != status || r.Code() != code && !r.FromGateway() {
		t.Fatalf("want %d %s, but %s", status, code, r)
	}
	return r
}

// Invalid checks for a 422 that points at a location, such as "body.title".
func (r *Response) Invalid(location string) *Response {
	t := r.app.t
	t.Helper()
	r.Is(http.StatusUnprocessableEntity)
	assert.Contains(t, r.Strs("errors.#.location"), location, "%s", r)
	return r
}

// Says checks that the body holds a text.
func (r *Response) Says(text string) *Response {
	r.app.t.Helper()
	assert.Contains(r.app.t, string(r.Body), text, r.request)
	return r
}

// Has is JSON.Has, for a chain that ends in the response.
func (r *Response) Has(path string, want any) *Response {
	r.app.t.Helper()
	r.JSON.Has(path, want)
	return r
}

// Code returns a problem's code, or nothing.
func (r *Response) Code() string {
	if r.Status < http.StatusBadRequest {
		return ""
	}
	return r.value.Get("code").Str
}

// Outcome returns the status and any code: "201", or "409 title_taken".
func (r *Response) Outcome() string {
	return strings.TrimSpace(strconv.Itoa(r.Status) + " " + r.Code())
}

// FromGateway reports whether API Gateway refused the request itself.
func (r *Response) FromGateway() bool {
	return Engine() == Rehearsal && r.Status >= http.StatusBadRequest && r.Code() == "" && r.value.Get("message").Exists()
}

// Location returns the path of what was created.
func (r *Response) Location() string { return r.headerOf("Location") }

// ETag returns the version, as If-Match takes it.
func (r *Response) ETag() string { return r.headerOf("ETag") }

func (r *Response) headerOf(name string) string {
	r.app.t.Helper()
	require.NotEmpty(r.app.t, r.Header.Get(name), "no %s: %s", name, r)
	return r.Header.Get(name)
}

// Unzipped returns a body that came compressed.
func (r *Response) Unzipped() ([]byte, error) {
	reader, err := gzip.NewReader(bytes.NewReader(r.Body))
	if err != nil {
		return nil, err
	}
	return io.ReadAll(reader)
}

// Event returns the one event that the request wrote, as JSON.
func (r *Response) Event() JSON {
	r.app.t.Helper()
	require.Len(r.app.t, r.Events, 1, r.request)
	return r.app.JSON(r.Events[0])
}

func (r *Response) String() string {
	return fmt.Sprintf("%s answered %d %.1500s", r.request, r.Status, strings.TrimSpace(string(r.Body)))
}
