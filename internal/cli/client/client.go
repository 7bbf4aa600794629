// Package client calls the public API over HTTP. It covers what the demo and the
// commands need, and knows nothing of the server's own types.
package client

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"maps"
	"net/http"
	"net/url"
	"strconv"
	"strings"
	"time"
)

// maxAnswer is more than a Lambda function can return.
const maxAnswer = 8 << 20

// Client calls one deployment, as one person or as nobody.
type Client struct {
	URL   string // no trailing slash
	Token string // an access token; may be empty
	http  *http.Client

	idempotencyKey string // for the one POST that a Session may repeat
}

// New returns a client that is not signed in.
func New(baseURL string) Client {
	return Client{URL: strings.TrimRight(baseURL, "/"), http: &http.Client{
		Timeout: 35 * time.Second, // the gateway gives up after 30
		// A password must not follow a redirect, and only a link for browsers has one.
		CheckRedirect: func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse },
	}}
}

// As returns a client that sends an access token.
func (c Client) As(token string) Client {
	c.Token = token
	return c
}

// Answer is a whole response.
type Answer struct {
	Status int
	Header http.Header
	Body   []byte
}

// Send makes one request. Any status but want gives a *Problem.
func (c Client) Send(ctx context.Context, method string, path Path, header http.Header, body []byte, want int) (Answer, error) {
	request, err := http.NewRequestWithContext(ctx, method, c.URL+string(path), bytes.NewReader(body))
	if err != nil {
		return Answer{}, err
	}
	maps.Copy(request.Header, header)
	if c.Token != "" {
		request.Header.Set("Authorization", "Bearer "+c.Token)
		if c.idempotencyKey != "" && method == http.MethodPost {
			request.Header.Set("Idempotency-Key", c.idempotencyKey)
		}
	}
	response, err := c.http.Do(request)
	if err != nil {
		return Answer{}, err
	}
	defer response.Body.Close()

	answer := Answer{Status: response.StatusCode, Header: response.Header}
	if answer.Body, err = io.ReadAll(io.LimitReader(response.Body, maxAnswer)); err != nil {
		return answer, &url.Error{Op: method, URL: string(path), Err: err}
	}
	if answer.Status != want {
		problem := &Problem{Request: method + " " + string(path), Status: answer.Status}
		_ = json.Unmarshal(answer.Body, problem) // a proxy's answer may not be JSON
		if seconds, err := strconv.Atoi(answer.Header.Get("Retry-After")); err == nil {
			problem.RetryAfter = time.Duration(seconds) * time.Second
		}
		return answer, problem
	}
	return answer, nil
}

// Get reads one resource.
func Get[T any](ctx context.Context, c Client, path Path) (T, error) {
	return call[T](ctx, c, http.MethodGet, path, none{}, http.StatusOK)
}

// Page is a part of a list.
type Page[T any] struct {
	Items      []T    `json:"items"`
	NextCursor string `json:"nextCursor"`
}

// List reads every page of a list.
func List[T any](ctx context.Context, c Client, path Path) ([]T, error) {
	var items []T
	for next := path; ; {
		p, err := Get[Page[T]](ctx, c, next)
		items = append(items, p.Items...)
		if err != nil || p.NextCursor == "" {
			return items, err
		}
		next = path.With("cursor", p.NextCursor)
	}
}

// none stands for no body, or for one that is not read.
type none struct{}

func call[Out, In any](ctx context.Context, c Client, method string, path Path, in In, want int) (out Out, err error) {
	var body []byte
	header := http.Header{}
	if _, empty := any(in).(none); !empty {
		if body, err = json.Marshal(in); err != nil {
			return out, err
		}
		header.Set("Content-Type", "application/json")
	}
	answer, err := c.Send(ctx, method, path, header, body, want)
	if _, unread := any(out).(none); unread || err != nil {
		return out, err
	}
	if err := json.Unmarshal(answer.Body, &out); err != nil {
		return out, fmt.Errorf("%s %s: unexpected answer: %w", method, path, err)
	}
	return out, nil
}

func create[Out, In any](ctx context.Context, c Client, path Path, in In) (Out, error) {
	return call[Out](ctx, c, http.MethodPost, path, in, http.StatusCreated)
}

func post[In any](ctx context.Context, c Client, path Path, in In, want int) error {
	_, err := call[none](ctx, c, http.MethodPost, path, in, want)
	return err
}
