// Package gateway stands in for API Gateway: the HTTP API with its JWT
// authorizer and CORS, and the WebSocket API with its management endpoint.
package gateway

import (
	"fmt"
	"net/http"
	"strings"

	"github.com/signoff-pm/signoff/internal/test/rehearsal/lambda"
	"github.com/signoff-pm/signoff/internal/test/rehearsal/template"
	"github.com/signoff-pm/signoff/internal/test/rehearsal/wire"
)

// Declared is one API of the template.
type Declared struct {
	template.API
	ID, Stage string
	routes    []route
}

type route struct {
	template.Route
	function *lambda.Function
}

// Find returns the template's API of a protocol: HTTP or WEBSOCKET.
func Find(t *template.Template, protocol string) (*Declared, error) {
	apis, err := template.All[template.API](t)
	if err != nil {
		return nil, err
	}
	stages, err := template.All[template.Stage](t)
	if err != nil {
		return nil, err
	}
	for _, stage := range stages {
		// A stage that does not deploy itself serves no routes.
		if api := apis[stage.APIID]; api.ProtocolType == protocol && stage.AutoDeploy {
			return &Declared{API: api, ID: stage.APIID, Stage: stage.StageName}, nil
		}
	}
	return nil, fmt.Errorf("the template has no %s API with a deployed stage", protocol)
}

// bind ties the API's routes to their functions, which are named by logical id.
func (d *Declared) bind(t *template.Template, functions map[string]*lambda.Function) error {
	routes, err := template.All[template.Route](t)
	if err != nil {
		return err
	}
	integrations, err := template.All[template.Integration](t)
	if err != nil {
		return err
	}
	for _, r := range routes {
		if r.APIID != d.ID {
			continue
		}
		uri := integrations[template.NameIn(r.Target)].IntegrationURI
		function := functions[template.NameIn(strings.TrimSuffix(uri, "/invocations"))]
		if function == nil {
			return fmt.Errorf("the route %s leads to no function", r.RouteKey)
		}
		d.routes = append(d.routes, route{Route: r, function: function})
	}
	return nil
}

// match finds the most specific route: from the left, a literal segment beats a
// variable, and a variable beats a greedy one.
func (d *Declared) match(method, path string) (best *route, parameters map[string]string) {
	var bestRank string
	for i, candidate := range d.routes {
		routeMethod, routePath, _ := strings.Cut(candidate.RouteKey, " ")
		if routeMethod != method {
			continue
		}
		values, rank, ok := matchPath(strings.Split(routePath, "/"), strings.Split(path, "/"))
		if ok && (best == nil || rank < bestRank) {
			best, parameters, bestRank = &d.routes[i], values, rank
		}
	}
	return best, parameters
}

func matchPath(pattern, path []string) (values map[string]string, rank string, ok bool) {
	values = map[string]string{}
	for i, segment := range pattern {
		switch {
		case i == len(path):
			return nil, "", false
		case strings.HasSuffix(segment, "+}") && path[i] != "":
			values[strings.Trim(segment, "{+}")] = strings.Join(path[i:], "/")
			return values, rank + "2", true
		case strings.HasPrefix(segment, "{") && path[i] != "":
			values[strings.Trim(segment, "{}")] = path[i]
			rank += "1"
		case segment == path[i]:
			rank += "0"
		default:
			return nil, "", false
		}
	}
	return values, rank, len(pattern) == len(path)
}

// refuse writes one of the gateway's own bodies.
func refuse(w http.ResponseWriter, status int) {
	wire.WriteJSON(w, status, struct {
		Message string `json:"message"`
	}{http.StatusText(status)})
}
