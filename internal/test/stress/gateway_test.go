package stress

import (
	"encoding/json"
	"log/slog"
	"net/http"
	"net/url"
	"strings"

	"github.com/aws/aws-lambda-go/events"
	"github.com/aws/aws-lambda-go/lambda"
	"github.com/stretchr/testify/require"

	"github.com/signoff-pm/signoff/internal/api"
	"github.com/signoff-pm/signoff/internal/rest"
	"github.com/signoff-pm/signoff/internal/store"
	"github.com/signoff-pm/signoff/internal/test/apitest"
)

func allRoutes() (routes []rest.Route) {
	for _, group := range api.Groups() {
		routes = append(routes, group.Routes...)
	}
	return routes
}

// variables returns the names in a route's path.
func variables(path string) (names []string) {
	for segment := range strings.SplitSeq(path, "/") {
		if strings.HasPrefix(segment, "{") {
			names = append(names, strings.Trim(segment, "{}"))
		}
	}
	return names
}

// function serves an app's table as Lambda does, down to the bytes of its payload.
type function struct {
	app     *apitest.App
	handler lambda.Handler
	routes  *http.ServeMux
}

func newFunction(app *apitest.App) *function {
	server := &rest.Server{Store: store.New(app.Table(), app.Now), Log: slog.New(slog.DiscardHandler)}
	f := &function{app: app, handler: lambda.NewHandler(server.Gateway(allRoutes())), routes: http.NewServeMux()}
	for _, route := range allRoutes() {
		f.routes.Handle(route.Key(), http.NotFoundHandler())
	}
	return f
}

// get returns the body of a 200, and the size of the payload around it.
func (f *function) get(who *apitest.Person, target string) (apitest.JSON, int) {
	t := f.app.T()
	t.Helper()
	parsed, err := url.Parse(target)
	require.NoError(t, err)
	event := events.APIGatewayV2HTTPRequest{RawQueryString: parsed.RawQuery, PathParameters: map[string]string{}}
	_, event.RouteKey = f.routes.Handler(&http.Request{Method: http.MethodGet, URL: parsed})
	values := strings.Split(parsed.Path, "/")
	for i, segment := range strings.Split(event.RouteKey, "/") {
		if strings.HasPrefix(segment, "{") {
			event.PathParameters[strings.Trim(segment, "{}")] = values[i]
		}
	}
	event.RequestContext.Authorizer = &events.APIGatewayV2HTTPRequestContextAuthorizerDescription{
		JWT: &events.APIGatewayV2HTTPRequestContextAuthorizerJWTDescription{
			Claims: map[string]string{"sub": who.ID, "username": who.Username, "token_use": "access"},
		},
	}
	request, err := json.Marshal(event)
	require.NoError(t, err)
	payload, err := f.handler.Invoke(t.Context(), request)
	require.NoError(t, err)
	var response events.APIGatewayV2HTTPResponse
	require.NoError(t, json.Unmarshal(payload, &response))
	require.Equal(t, http.StatusOK, response.StatusCode, "%s: %.500s", target, response.Body)
	return f.app.JSON(response.Body), len(payload)
}
