package coldstart

import (
	"encoding/json"
	"fmt"
	"net/http"
	"regexp"
	"strings"

	"github.com/aws/aws-lambda-go/events"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/rest"
)

var pathVariable = regexp.MustCompile(`\{(\w+)\}`)

// probe is a request that takes an API function through its first call of
// DynamoDB, where it learns that the caller has no profile. It shows what a
// start leaves for the first request to do.
type probe struct {
	event  []byte
	status int
}

// probeOf takes the group's first signed-in read, or else its first read.
func probeOf(group rest.Group) (*probe, error) {
	var route rest.Route
	for _, r := range group.Routes {
		if r.Method == http.MethodGet && r.ID != "getMe" && (route.ID == "" || (route.Public() && !r.Public())) {
			route = r
		}
	}
	if route.ID == "" {
		return nil, nil // getMe would go on to Cognito
	}
	request := events.APIGatewayV2HTTPRequest{Version: "2.0", RouteKey: route.Key(), PathParameters: map[string]string{}}
	if route.ID == "search" {
		request.RawQueryString = "q=launch" // without it, the request is refused before any read
	}
	for _, match := range pathVariable.FindAllStringSubmatch(route.Path, -1) {
		request.PathParameters[match[1]] = "12" // a slug, a key and a number
		if strings.HasSuffix(match[1], "Id") {
			request.PathParameters[match[1]] = domain.NewID()
		}
	}
	request.RequestContext.Authorizer = &events.APIGatewayV2HTTPRequestContextAuthorizerDescription{
		JWT: &events.APIGatewayV2HTTPRequestContextAuthorizerJWTDescription{
			Claims: map[string]string{"sub": domain.NewID(), "username": "ann", "token_use": "access"},
		},
	}
	p := &probe{status: http.StatusForbidden}
	if route.Public() {
		p.status = http.StatusOK
	}
	var err error
	p.event, err = json.Marshal(request)
	return p, err
}

func (p *probe) check(answer []byte) error {
	var response events.APIGatewayV2HTTPResponse
	if err := json.Unmarshal(answer, &response); err != nil || response.StatusCode != p.status {
		return fmt.Errorf("expected status %d, and got %s", p.status, answer)
	}
	return nil
}
