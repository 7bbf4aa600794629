package local

import (
	"net/http"
	"strings"
	"time"

	"github.com/signoff-pm/signoff/internal/api"
	"github.com/signoff-pm/signoff/internal/local/filestore"
	"github.com/signoff-pm/signoff/internal/local/pages"
	"github.com/signoff-pm/signoff/internal/rest"
)

const socketPath = "/_socket"

// handler stands in for API Gateway, and adds the pages that only exist locally.
func (s *Server) handler(o Options) http.Handler {
	product := &rest.Server{
		Store: s.deps.Store, Log: o.Log, Directory: s.deps.Directory, Files: s.deps.Files, StorageGB: o.StorageGB,
		AdminEmails: o.AdminEmails, Providers: o.Providers, AutoProvision: o.AutoProvision,
		SignUp: o.SignUp, OrgsPerPerson: o.OrgsPerPerson, SSOEmailDomains: o.SSOEmailDomains, Maintenance: o.Maintenance,
		AppURL:           s.deps.AppURL,
		SocketURL:        "ws" + strings.TrimPrefix(s.URL, "http") + socketPath,
		LoopbackWebhooks: true,
	}
	var routes []rest.Route
	for _, group := range api.Groups() {
		routes = append(routes, group.Routes...)
	}

	mux := http.NewServeMux()
	mux.Handle("/", product.Handler(routes, s.verify))
	mux.Handle("GET "+socketPath, s.hub.Endpoint(s.deps))
	mux.Handle(filestore.Path, s.files)
	pages.Site{Mailbox: s.mailbox, Bus: s.bus, Log: o.Log}.Register(mux)
	if o.WrapHandler != nil {
		return o.WrapHandler(loopbackOnly(withCORS(mux)))
	}
	return loopbackOnly(withCORS(mux))
}

// verify stands in for the JWT authorizer.
func (s *Server) verify(token string) (rest.Identity, error) {
	claims, err := s.Directory.Verify(token)
	return rest.Identity{
		Subject: claims.Subject, Login: claims.Username, TokenUse: claims.TokenUse,
		IssuedAt: claims.Issued(), SignedInAt: time.Unix(claims.AuthTime, 0),
	}, err
}
