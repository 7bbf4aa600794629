package web

import (
	"context"
	"encoding/base64"
	"net/http"

	"github.com/aws/aws-lambda-go/events"

	"github.com/signoff-pm/signoff/internal/rest"
)

// Gateway serves the app as a Lambda function behind an HTTP API, in payload format 2.0.
// It gets every GET and HEAD that no route of the API matches.
func (a *App) Gateway(_ context.Context, event events.APIGatewayV2HTTPRequest) (events.APIGatewayV2HTTPResponse, error) {
	out := a.forGateway(&event)
	if event.RequestContext.HTTP.Method == http.MethodHead {
		out.Body = ""
	}
	return out, nil
}

func (a *App) forGateway(event *events.APIGatewayV2HTTPRequest) events.APIGatewayV2HTTPResponse {
	if !owns(event.RawPath) {
		return rest.NoSuchRoute(event.RequestContext.RequestID)
	}
	request := make(http.Header, len(event.Headers))
	for name, value := range event.Headers {
		request.Set(name, value)
	}
	answer := a.get(event.RawPath, request)
	out := events.APIGatewayV2HTTPResponse{
		StatusCode: answer.status, Headers: make(map[string]string, len(answer.header)),
		Body: base64.StdEncoding.EncodeToString(answer.body), IsBase64Encoded: true,
	}
	for name := range answer.header {
		out.Headers[name] = answer.header.Get(name)
	}
	return out
}
