package rest

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"math"
	"net/http"
	"strconv"
	"sync"
	"time"

	quickjson "github.com/segmentio/encoding/json"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/table"
)

const (
	jsonType    = "application/json"
	problemType = "application/problem+json"
)

type response struct {
	status int
	header http.Header
	body   []byte

	holdsSecret bool
	afterCommit func(context.Context) error
}

// File is an answer that is sent as it is.
type File struct {
	ContentType string
	Header      http.Header
	Content     []byte
}

// Redirect is an answer that sends a browser elsewhere.
type Redirect struct{ URL string }

// Narrowed is an answer that may send fewer fields than its type has, because the request asked for that.
type Narrowed interface {
	// Narrow returns what is sent.
	Narrow() any
}

func newResponse(status int, contentType string, body []byte) *response {
	header := http.Header{"Cache-Control": {"no-store"}, "X-Content-Type-Options": {"nosniff"}}
	if len(body) > 0 {
		header["Content-Type"] = []string{contentType}
	}
	return &response{status: status, header: header, body: body}
}

func (r *response) set(name, value string) {
	if value != "" {
		r.header.Set(name, value)
	}
}

func (c *Call) respond(out any) (*response, error) {
	switch out := out.(type) {
	case *None:
		return newResponse(c.route.Status, "", nil), nil
	case *Redirect:
		answer := newResponse(c.route.Status, "", nil)
		answer.set("Location", out.URL)
		return answer, nil
	case *File:
		answer := newResponse(c.route.Status, out.ContentType, out.Content)
		for name := range out.Header {
			answer.set(name, out.Header.Get(name))
		}
		return answer, nil
	}
	if narrowed, ok := out.(Narrowed); ok {
		out = narrowed.Narrow()
	}
	body, err := marshal(out)
	if err != nil {
		return nil, fmt.Errorf("encoding the answer: %w", err)
	}
	answer := newResponse(c.route.Status, jsonType, body)
	answer.set("Location", c.location)
	answer.holdsSecret = c.route.showsSecret()
	if version := versionOf(out); version != 0 {
		answer.set("ETag", strconv.Quote(strconv.Itoa(version)))
	}
	return answer, nil
}

// marshal does not escape <, > and &, so that an answer is no larger than the stored text. The
// library takes half the time of encoding/json. It ignores omitzero, which no answer uses.
func marshal[T any](value T) ([]byte, error) {
	buffer := marshalBuffers.Get().(*[]byte)
	defer marshalBuffers.Put(buffer)
	var err error
	*buffer, err = quickjson.Append((*buffer)[:0], value, quickjson.SortMapKeys)
	*buffer = append(*buffer, '\n')
	return bytes.Clone(*buffer), err
}

var marshalBuffers = sync.Pool{New: func() any { return new([]byte) }}

// Problem is an error in the form of RFC 9457.
type Problem struct {
	Type      string              `json:"type" example:"about:blank"`
	Title     string              `json:"title" example:"Conflict"`
	Status    int                 `json:"status" example:"409"`
	Code      string              `json:"code" example:"title_taken" doc:"Stable: branch on this."`
	Detail    string              `json:"detail" doc:"What to do about it, for people."`
	RequestID string              `json:"requestId" doc:"Finds the request in the logs."`
	Errors    []domain.FieldError `json:"errors,omitempty" doc:"Present on a 422."`
}

var statuses = map[domain.Kind]int{
	domain.Malformed:       http.StatusBadRequest,
	domain.Unauthenticated: http.StatusUnauthorized,
	domain.Forbidden:       http.StatusForbidden,
	domain.NotFound:        http.StatusNotFound,
	domain.WrongMethod:     http.StatusMethodNotAllowed,
	domain.Conflict:        http.StatusConflict,
	domain.Gone:            http.StatusGone,
	domain.Stale:           http.StatusPreconditionFailed,
	domain.TooLarge:        http.StatusRequestEntityTooLarge,
	domain.Unreadable:      http.StatusUnsupportedMediaType,
	domain.Invalid:         http.StatusUnprocessableEntity,
	domain.Throttled:       http.StatusTooManyRequests,
	domain.Internal:        http.StatusInternalServerError,
	domain.Unavailable:     http.StatusServiceUnavailable,
}

// ProblemOf returns a refusal as it is sent.
func ProblemOf(refusal *domain.Error, requestID string) Problem {
	status := statuses[refusal.Kind]
	fields := refusal.Fields
	if refusal.Kind == domain.Invalid && len(fields) == 0 {
		fields = []domain.FieldError{{Location: "body", Message: refusal.Detail}}
	}
	return Problem{
		Type: "about:blank", Title: http.StatusText(status), Status: status,
		Code: refusal.Code, Detail: refusal.Detail, RequestID: requestID, Errors: fields,
	}
}

// problem answers with an error. Only the text of a domain.Error is shown to the client.
func problem(err error, requestID string) *response {
	refusal, known := errors.AsType[*domain.Error](err)
	switch {
	case known:
	case errors.Is(err, table.ErrConflict), errors.Is(err, table.ErrUnavailable),
		errors.Is(err, context.DeadlineExceeded), errors.Is(err, context.Canceled):
		refusal = domain.ErrBusy.After(time.Second)
	default:
		refusal = domain.ErrInternal
	}
	sent := ProblemOf(refusal, requestID)
	body, _ := marshal(sent) // strings and a number
	answer := newResponse(sent.Status, problemType, body)
	if refusal.RetryAfter > 0 {
		answer.set("Retry-After", strconv.Itoa(int(math.Ceil(refusal.RetryAfter.Seconds()))))
	}
	if refusal.Kind == domain.Unauthenticated {
		answer.set("WWW-Authenticate", "Bearer")
	}
	return answer
}
