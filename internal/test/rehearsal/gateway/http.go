package gateway

import (
	"cmp"
	"crypto/rsa"
	"encoding/base64"
	"errors"
	"io"
	"net/http"
	"strings"
	"time"

	"github.com/aws/aws-lambda-go/events"
	"github.com/google/uuid"

	"github.com/signoff-pm/signoff/internal/test/rehearsal/lambda"
	"github.com/signoff-pm/signoff/internal/test/rehearsal/template"
)

const maxBody = 10 << 20

// SourceHeader lets a test say which network address a request is to have come from.
const SourceHeader = "X-Test-Source"

// HTTP is the HTTP API.
type HTTP struct {
	api         *Declared
	authorizers map[string]template.Authorizer
	key         *rsa.PublicKey
	onFailure   func(error)
}

// NewHTTP serves an API's routes. The key is the one that signs the issuer's
// tokens. onFailure is told why the gateway answered with a 5xx of its own.
func NewHTTP(t *template.Template, api *Declared, functions map[string]*lambda.Function, key *rsa.PublicKey, onFailure func(error)) (*HTTP, error) {
	authorizers, err := template.All[template.Authorizer](t)
	if err != nil {
		return nil, err
	}
	return &HTTP{api: api, authorizers: authorizers, key: key, onFailure: onFailure}, api.bind(t, functions)
}

func (g *HTTP) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	if g.cors(w, r) {
		return
	}
	// The gateway decodes the path before it routes, an escaped slash included.
	route, parameters := g.api.match(r.Method, r.URL.Path)
	if route == nil {
		refuse(w, http.StatusNotFound)
		return
	}
	body, err := io.ReadAll(http.MaxBytesReader(w, r.Body, maxBody))
	if err != nil {
		refuse(w, http.StatusRequestEntityTooLarge)
		return
	}
	event := g.event(r, route.RouteKey, parameters, body)
	w.Header().Set("Apigw-Requestid", event.RequestContext.RequestID)
	if route.AuthorizationType == "JWT" {
		if event.RequestContext.Authorizer, err = authorize(r, g.authorizers[route.AuthorizerID], g.key); err != nil {
			w.Header().Set("Www-Authenticate", "Bearer")
			refuse(w, http.StatusUnauthorized)
			return
		}
	}

	var response events.APIGatewayV2HTTPResponse
	if err = route.function.Invoke(r.Context(), event, &response); err == nil {
		err = respond(w, response)
	}
	switch {
	case err == nil || r.Context().Err() != nil:
	case errors.Is(err, lambda.ErrTooLarge):
		refuse(w, http.StatusRequestEntityTooLarge)
	case errors.Is(err, lambda.ErrTimeout):
		refuse(w, http.StatusServiceUnavailable)
	default:
		g.onFailure(err)
		refuse(w, http.StatusInternalServerError)
	}
}

// event puts a request in payload format 2.0, which joins repeated values with commas.
func (g *HTTP) event(r *http.Request, routeKey string, parameters map[string]string, body []byte) events.APIGatewayV2HTTPRequest {
	now := time.Now().UTC()
	event := events.APIGatewayV2HTTPRequest{
		Version: "2.0", RouteKey: routeKey, RawPath: r.URL.Path, RawQueryString: r.URL.RawQuery,
		PathParameters: parameters, Body: string(body),
		Headers: map[string]string{"host": r.Host}, QueryStringParameters: map[string]string{},
		RequestContext: events.APIGatewayV2HTTPRequestContext{
			RouteKey: routeKey, AccountID: template.Account, APIID: g.api.ID, Stage: g.api.Stage,
			RequestID: uuid.NewString(), DomainName: r.Host,
			Time: now.Format("02/Jan/2006:15:04:05 -0700"), TimeEpoch: now.UnixMilli(),
			HTTP: events.APIGatewayV2HTTPRequestContextHTTPDescription{
				Method: r.Method, Path: r.URL.Path, Protocol: r.Proto, SourceIP: cmp.Or(r.Header.Get(SourceHeader), "127.0.0.1"), UserAgent: r.UserAgent(),
			},
		},
	}
	for name, values := range r.Header {
		event.Headers[strings.ToLower(name)] = strings.Join(values, ",")
	}
	// Cookies leave the headers for a field of their own, one to an entry.
	delete(event.Headers, "cookie")
	for _, line := range r.Header.Values("Cookie") {
		for cookie := range strings.SplitSeq(line, ";") {
			event.Cookies = append(event.Cookies, strings.TrimSpace(cookie))
		}
	}
	for name, values := range r.URL.Query() {
		event.QueryStringParameters[name] = strings.Join(values, ",")
	}
	// The label alone decides. In a body taken for text, bytes that are not UTF-8 become U+FFFD.
	contentType := r.Header.Get("Content-Type")
	isText := strings.HasPrefix(contentType, "text/") || strings.HasPrefix(contentType, "application/json")
	if len(body) > 0 && !isText {
		event.Body, event.IsBase64Encoded = base64.StdEncoding.EncodeToString(body), true
	}
	return event
}

func respond(w http.ResponseWriter, response events.APIGatewayV2HTTPResponse) (err error) {
	body := []byte(response.Body)
	if response.IsBase64Encoded {
		if body, err = base64.StdEncoding.DecodeString(response.Body); err != nil {
			return err
		}
	}
	if response.StatusCode < http.StatusOK {
		return errors.New("the function's answer has no status code")
	}
	// Format 2.0 ignores multi-value headers, and the gateway's CORS replaces the function's.
	for name, value := range response.Headers {
		if !strings.HasPrefix(strings.ToLower(name), "access-control-") {
			w.Header().Add(name, value)
		}
	}
	for _, cookie := range response.Cookies {
		w.Header().Add("Set-Cookie", cookie)
	}
	w.WriteHeader(response.StatusCode)
	_, _ = w.Write(body) // a failure means that the caller has gone
	return nil
}
