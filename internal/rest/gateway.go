package rest

import (
	"context"
	"encoding/base64"
	"net/http"
	"net/netip"
	"strconv"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/aws/aws-lambda-go/events"

	"github.com/signoff-pm/signoff/internal/domain"
)

// Gateway serves routes as a Lambda function behind an HTTP API, in payload
// format 2.0. It never returns an error, which the gateway would turn into a
// bare 500.
func (s *Server) Gateway(routes []Route) func(context.Context, events.APIGatewayV2HTTPRequest) (events.APIGatewayV2HTTPResponse, error) {
	byKey := make(map[string]*Route, len(routes))
	for i, route := range routes {
		byKey[route.Key()] = &routes[i]
	}
	return func(ctx context.Context, event events.APIGatewayV2HTTPRequest) (events.APIGatewayV2HTTPResponse, error) {
		// The route is the one that the gateway matched and authorized. The path is not matched
		// again, because it arrives decoded and an encoded slash would look like a separator.
		route := byKey[event.RouteKey]
		if route == nil {
			return NoSuchRoute(event.RequestContext.RequestID), nil
		}
		req, err := fromGateway(&event)
		if err != nil {
			return problem(err, req.id).forGateway(), nil
		}
		return s.serve(ctx, route, req).forGateway(), nil
	}
}

// NoSuchRoute is a function's answer to a request that is none of the API's routes.
func NoSuchRoute(requestID string) events.APIGatewayV2HTTPResponse {
	return problem(domain.ErrNotFound, requestID).forGateway()
}

func fromGateway(event *events.APIGatewayV2HTTPRequest) (*request, error) {
	req := &request{
		id:     event.RequestContext.RequestID,
		host:   event.RequestContext.DomainName,
		header: make(http.Header, len(event.Headers)),
		param:  func(name string) string { return event.PathParameters[name] },
		query:  event.RawQueryString,
	}
	for name, value := range event.Headers {
		req.header.Set(name, value)
	}
	// Format 2.0 has a field of their own for cookies, both ways.
	req.header["Cookie"] = event.Cookies
	if authorizer := event.RequestContext.Authorizer; authorizer != nil && authorizer.JWT != nil {
		claims := authorizer.JWT.Claims
		req.identity = Identity{
			Subject: claims["sub"], Login: claims["username"], TokenUse: claims["token_use"],
			IssuedAt: claimedTime(claims["iat"]), SignedInAt: claimedTime(claims["auth_time"]),
		}
	}
	req.source, _ = netip.ParseAddr(event.RequestContext.HTTP.SourceIP) // the gateway always gives one
	if !event.IsBase64Encoded {
		// The gateway passes JSON on as text, with U+FFFD for each byte that was not
		// UTF-8. Putting a bad byte back gets such a body refused, not stored garbled.
		req.body = []byte(strings.ReplaceAll(event.Body, "\uFFFD", "\xff"))
		return req, nil
	}
	var err error
	if req.body, err = base64.StdEncoding.DecodeString(event.Body); err != nil {
		return req, domain.ErrMalformed
	}
	return req, nil
}

// claimedTime reads Unix seconds, which the gateway may write in exponent form. It is zero for a missing claim.
func claimedTime(claim string) time.Time {
	seconds, err := strconv.ParseFloat(claim, 64)
	if err != nil {
		return time.Time{}
	}
	return time.Unix(int64(seconds), 0).UTC()
}

func (r *response) forGateway() events.APIGatewayV2HTTPResponse {
	out := events.APIGatewayV2HTTPResponse{StatusCode: r.status, Headers: make(map[string]string, len(r.header))}
	for name := range r.header {
		out.Headers[name] = r.header.Get(name)
	}
	out.Cookies = r.header.Values("Set-Cookie")
	delete(out.Headers, "Set-Cookie")
	if out.IsBase64Encoded = !utf8.Valid(r.body); out.IsBase64Encoded {
		out.Body = base64.StdEncoding.EncodeToString(r.body)
	} else {
		out.Body = string(r.body)
	}
	return out
}
