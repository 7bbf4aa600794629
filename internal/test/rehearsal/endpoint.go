package rehearsal

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"log"
	"net/http"
	"net/http/httputil"
	"regexp"
	"strings"

	"github.com/signoff-pm/signoff/internal/test/rehearsal/gateway"
	"github.com/signoff-pm/signoff/internal/test/rehearsal/iam"
	"github.com/signoff-pm/signoff/internal/test/rehearsal/wire"
)

// service is one of AWS's, as far as the functions use it.
type service struct {
	needs   func(operation string, body []byte) ([]iam.Need, error)
	handler http.Handler
}

// credential finds the access key id and the service in a signature.
var credential = regexp.MustCompile(`Credential=([^/]+)/\d+/[^/]+/([^/]+)/`)

// awsEndpoint is where every AWS call of every function arrives. It passes on
// those that the function's role allows.
func (a *assembly) awsEndpoint(sockets *gateway.Sockets) http.Handler {
	dynamo := proxy(a.dynamoURL)
	connections := http.NewServeMux()
	connections.HandleFunc("POST /"+a.socketAPI.Stage+"/@connections/{id}", sockets.Post)
	connections.HandleFunc("DELETE /"+a.socketAPI.Stage+"/@connections/{id}", sockets.Delete)
	services := map[string]service{
		"dynamodb": {iam.DynamoDB, http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
			dynamo.ServeHTTP(w, r)
			if target := r.Header.Get("X-Amz-Target"); !strings.Contains(target, "Get") && !strings.Contains(target, "Query") {
				a.pipeline.Wake()
			}
		})},
		"cognito-idp": {iam.Cognito, a.pool},
		"events":      {iam.EventBridge, a.pipeline},
		"ses":         {iam.SendEmail, proxy(a.sesURL)},
		"execute-api": {func(method string, _ []byte) ([]iam.Need, error) {
			return []iam.Need{iam.ManageConnection(a.socketAPI.ID, a.socketAPI.Stage, method)}, nil
		}, connections},
	}

	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		// Only Cognito's public operations come unsigned.
		from, name := caller{name: "an unsigned call"}, "cognito-idp"
		if signed := credential.FindStringSubmatch(r.Header.Get("Authorization")); signed != nil {
			from, name = a.callers[signed[1]], signed[2]
		}
		called, known := services[name]
		err := fmt.Errorf("%s called %s, which the rehearsal does not serve", from.name, name)
		if known {
			err = a.admit(from, called, r)
		}
		if denied, ok := errors.AsType[*wire.Error](err); ok {
			wire.Refuse(w, http.StatusForbidden, denied)
		} else if err != nil {
			a.fault(err)
			wire.Answer(w, nil, &wire.Error{Type: "BadRequestException", Message: err.Error()})
		} else {
			called.handler.ServeHTTP(w, r)
		}
	})
}

func (a *assembly) admit(from caller, called service, r *http.Request) error {
	body, err := io.ReadAll(r.Body)
	if err != nil {
		return &wire.Error{Type: "RequestAbortedException", Message: err.Error()}
	}
	r.Body = io.NopCloser(bytes.NewReader(body))
	_, operation, _ := strings.Cut(r.Header.Get("X-Amz-Target"), ".")
	needs, err := called.needs(cmp.Or(operation, r.Method), body)
	if err != nil {
		return fmt.Errorf("a call from %s: %w", from.name, err)
	}
	return a.authorize(from, needs)
}

// authorize records the first need that a role lacks, and returns it as AWS's refusal.
func (a *assembly) authorize(from caller, needs []iam.Need) error {
	for _, need := range needs {
		allowed, err := a.simulator.Allows(from.role, need)
		if err != nil {
			return err
		}
		if !allowed {
			denial := fmt.Sprintf("%s may not %s", from.name, need)
			a.fault(errors.New(denial))
			return &wire.Error{Type: "AccessDeniedException", Message: denial}
		}
	}
	return nil
}

func proxy(url string) http.Handler {
	return &httputil.ReverseProxy{
		Rewrite: func(r *httputil.ProxyRequest) {
			r.Out.URL.Scheme, r.Out.URL.Host, _ = strings.Cut(url, "://")
		},
		Transport: wire.Client.Transport,
		ErrorLog:  log.New(io.Discard, "", 0), // the function gets a 502, and logs that
	}
}
