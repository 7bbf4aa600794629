package apitest

import (
	"bytes"
	"encoding/json"
	"io"
	"net/http"
	"net/url"
	"strconv"
	"strings"

	"github.com/stretchr/testify/require"
	"github.com/tidwall/gjson"
)

// Map is a JSON object.
type Map = map[string]any

// List is a JSON array.
type List = []any

// newHTTPClient is for one product alone: closing a shared client's idle
// connections can break another test's answer that has no body.
func newHTTPClient() *http.Client {
	return &http.Client{
		Timeout:       waitTimeout,
		Transport:     &http.Transport{MaxIdleConnsPerHost: 32},
		CheckRedirect: func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse },
	}
}

// Get reads.
func (p *Person) Get(path string) *Response {
	p.app.t.Helper()
	return p.Do(http.MethodGet, path, nil)
}

// Post creates or acts.
func (p *Person) Post(path string, body any) *Response {
	p.app.t.Helper()
	return p.Do(http.MethodPost, path, body)
}

// Patch edits.
func (p *Person) Patch(path string, body any) *Response {
	p.app.t.Helper()
	return p.Do(http.MethodPatch, path, body)
}

// Put replaces.
func (p *Person) Put(path string, body any) *Response {
	p.app.t.Helper()
	return p.Do(http.MethodPut, path, body)
}

// Delete removes.
func (p *Person) Delete(path string) *Response {
	p.app.t.Helper()
	return p.Do(http.MethodDelete, path, nil)
}

// Do sends a request to a path, or to a whole URL of the API. A string or
// []byte is sent as it is, nil as no body, and anything else as JSON.
func (p *Person) Do(method, path string, body any) *Response {
	a := p.app
	a.t.Helper()
	path = strings.TrimPrefix(path, a.URL())
	request, err := http.NewRequestWithContext(a.t.Context(), method, a.URL()+path, bytes.NewReader(a.encode(body)))
	require.NoError(a.t, err)
	if body != nil {
		request.Header.Set("Content-Type", "application/json")
	}
	if token := p.Token(); token != "" {
		request.Header.Set("Authorization", "Bearer "+token)
	}
	for name, values := range p.header {
		if request.Header[name] = values; values[0] == "" {
			request.Header.Del(name)
		}
	}

	r := &Response{request: a.Plain(p.Username + ": " + method + " " + path)}
	answer, err := a.product.client().Do(request)
	require.NoError(a.t, err, r.request)
	defer answer.Body.Close()
	r.Body, err = io.ReadAll(answer.Body)
	require.NoError(a.t, err, r.request)
	r.Status, r.Header, r.JSON = answer.StatusCode, answer.Header, JSON{app: a, value: gjson.ParseBytes(r.Body)}

	// A replay is the first answer as it was, which may be an earlier release's. Otherwise it has been checked.
	if err := checkContract(request, r); err != nil && answer.Header.Get("Idempotency-Replayed") == "" {
		a.t.Errorf("%s\nbreaks the OpenAPI document: %v", r, err)
	}
	if !a.tracker.off.Load() {
		a.tracker.attach(r, a.Events())
	}
	if len(r.Events) > 0 && (method == http.MethodGet && path != "/v1/me" || r.Status >= http.StatusBadRequest) {
		a.t.Errorf("%s\nis a read or a refusal, yet wrote %v", r, Types(r.Events))
	}
	return r
}

func (a *App) encode(body any) []byte {
	a.t.Helper()
	switch body := body.(type) {
	case nil:
		return nil
	case string:
		return []byte(body)
	case []byte:
		return body
	default:
		encoded, err := json.Marshal(body)
		require.NoError(a.t, err)
		return encoded
	}
}

// All follows a list to its end, and returns the items of every page as one array.
func (p *Person) All(path string) JSON {
	p.app.t.Helper()
	const most = 2000
	var items []string
	for next, pages := path, 0; ; pages++ {
		require.Less(p.app.t, pages, most, "%s never ends", path)
		page := p.Get(next).Is(http.StatusOK)
		for _, item := range page.Each("items") {
			items = append(items, item.Raw())
		}
		if page.At("nextCursor").Null() {
			return JSON{app: p.app, value: gjson.Parse("[" + strings.Join(items, ",") + "]")}
		}
		next = Query(path, "cursor", page.Str("nextCursor"))
	}
}

// AllBy is All with a page size.
func (p *Person) AllBy(limit int, path string) JSON {
	p.app.t.Helper()
	return p.All(Query(path, "limit", strconv.Itoa(limit)))
}

// Query adds a parameter to a path.
func Query(path, name, value string) string {
	separator := "?"
	if strings.Contains(path, "?") {
		separator = "&"
	}
	return path + separator + name + "=" + url.QueryEscape(value)
}
