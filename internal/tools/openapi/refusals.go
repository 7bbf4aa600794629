package openapi

import (
	"fmt"
	"net/http"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/danielgtaylor/huma/v2"

	"github.com/signoff-pm/signoff/internal/access"
	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/rest"
)

// GatewayError is how API Gateway refuses a request that reaches no function.
type GatewayError struct {
	Message string `json:"message" example:"Unauthorized" doc:"All that API Gateway says when it refuses a request itself. Go by the status."`
}

// fromGateway has the statuses that the gateway can give on any route.
var fromGateway = map[int]string{
	http.StatusTooManyRequests:     "The deployment is over its rate of requests. Wait, then try again.",
	http.StatusInternalServerError: "The function crashed or could not start.",
	http.StatusServiceUnavailable:  "The function took too long, or was throttled.",
}

// alsoFromGateway has those that it can give in a function's place.
var alsoFromGateway = map[int]string{
	http.StatusUnauthorized: "The token is missing, expired or not from this deployment.",
	http.StatusNotFound:     "No route has this method and path.",
}

// commonRefusals returns the refusals that come before or around a route's handler.
func commonRefusals(route rest.Route) []*domain.Error {
	var refusals []*domain.Error
	when := func(holds bool, these ...*domain.Error) {
		if holds {
			refusals = append(refusals, these...)
		}
	}
	effect := route.Action.Effect
	when(!route.Public(), domain.ErrUnauthenticated)
	when(!route.Public() && effect != access.SignsIn && route.Action != access.Personal, domain.ErrForbidden)
	when(!route.Public() && effect != access.SignsIn, domain.ErrProfileRequired)
	params, _ := route.Params() // pathParameters reports an undeclared one
	when(len(params) > 0, domain.ErrNotFound)
	when(route.In != none && !route.ReadsQuery(), domain.ErrMalformed, domain.ErrEncoding)
	when(route.Method != http.MethodGet, domain.ErrTooLarge)
	when(route.In != none || route.TakesIdempotencyKey(), domain.ErrInvalid)
	when(route.TakesIdempotencyKey(), domain.ErrKeyReused)
	when(route.TakesIfMatch(), domain.ErrStale)
	return append(refusals, domain.ErrInternal, domain.ErrBusy, domain.ErrMaintenance, domain.ErrNewerFormat)
}

// refusals returns a route's error responses. Those with nothing particular to
// the route are shared, which halves the document.
func (b *builder) refusals(route rest.Route) map[string]*huma.Response {
	common := commonRefusals(route)
	byStatus := map[int][]*domain.Error{}
	for status := range fromGateway {
		byStatus[status] = nil
	}
	for _, refusal := range slices.Concat(common, route.Action.Errors(), route.Errors) {
		status := rest.ProblemOf(refusal, "").Status
		if !slices.ContainsFunc(byStatus[status], func(e *domain.Error) bool { return e.Is(refusal) && e.Detail == refusal.Detail }) {
			byStatus[status] = append(byStatus[status], refusal)
		}
	}

	responses := map[string]*huma.Response{}
	for status, refusals := range byStatus {
		gateway := fromGateway[status]
		if slices.ContainsFunc(refusals, func(e *domain.Error) bool { return slices.Contains(common, e) }) {
			gateway += alsoFromGateway[status]
		}
		response := b.refusal(status, refusals, gateway)
		if !slices.ContainsFunc(refusals, func(e *domain.Error) bool { return !slices.Contains(common, e) }) {
			name := strings.Join(append([]string{strconv.Itoa(status)}, codes(refusals)...), "-")
			b.Components.Responses[name] = response
			response = &huma.Response{Ref: "#/components/responses/" + name}
		}
		responses[strconv.Itoa(status)] = response
	}
	return responses
}

func (b *builder) refusal(status int, refusals []*domain.Error, gateway string) *huma.Response {
	response := &huma.Response{Content: map[string]*huma.MediaType{}, Extensions: map[string]value{"x-error-codes": codes(refusals)}}
	var lines []string
	for _, refusal := range refusals {
		lines = append(lines, fmt.Sprintf("- `%s`: %s", refusal.Code, refusal.Detail))
	}
	if len(refusals) > 0 {
		response.Content["application/problem+json"] = &huma.MediaType{
			Schema: b.answerSchema(reflect.TypeFor[rest.Problem]()), Example: problemExample(refusals[0]),
		}
	}
	if gateway != "" {
		lines = append(lines, "- From the gateway, with only a `message`: "+gateway)
		response.Content[jsonType] = &huma.MediaType{
			Schema: b.answerSchema(reflect.TypeFor[GatewayError]()), Example: GatewayError{Message: http.StatusText(status)},
		}
	}
	if status == http.StatusTooManyRequests || status == http.StatusServiceUnavailable {
		response.Headers = map[string]*huma.Header{"Retry-After": header("Retry-After")}
	}
	response.Description = strings.Join(lines, "\n")
	return response
}

func problemExample(refusal *domain.Error) rest.Problem {
	if refusal == domain.ErrInvalid {
		refusal = refusal.At("body.name", "must not be blank")
	}
	return rest.ProblemOf(refusal, rest.Formats["uuid"].Example)
}

func codes(refusals []*domain.Error) []string {
	codes := []string{}
	for _, refusal := range refusals {
		codes = append(codes, refusal.Code)
	}
	slices.Sort(codes)
	return slices.Compact(codes)
}
