package rest

import (
	"io"
	"maps"
	"net/http"
	"net/netip"
	"slices"
	"strconv"
	"strings"

	"github.com/signoff-pm/signoff/internal/domain"
)

// Handler serves routes over net/http. It stands in for API Gateway, so verify
// does what the JWT authorizer does there.
func (s *Server) Handler(routes []Route, verify func(token string) (Identity, error)) http.Handler {
	byPath := map[string]map[string]*Route{}
	for i, route := range routes {
		if byPath[route.Path] == nil {
			byPath[route.Path] = map[string]*Route{}
		}
		byPath[route.Path][route.Method] = &routes[i]
	}
	mux := http.NewServeMux()
	mux.HandleFunc("/", func(w http.ResponseWriter, _ *http.Request) {
		problem(domain.ErrNotFound, domain.NewID()).write(w)
	})
	for path, byMethod := range byPath {
		mux.HandleFunc(path, func(w http.ResponseWriter, r *http.Request) {
			s.serveHTTP(r, byMethod, verify).write(w)
		})
	}
	return mux
}

func (s *Server) serveHTTP(r *http.Request, byMethod map[string]*Route, verify func(string) (Identity, error)) *response {
	req := &request{id: domain.NewID(), host: r.Host, header: r.Header, param: r.PathValue, query: r.URL.RawQuery}
	if remote, err := netip.ParseAddrPort(r.RemoteAddr); err == nil {
		req.source = remote.Addr()
	}
	route := byMethod[r.Method]
	if route == nil {
		answer := problem(domain.ErrWrongMethod, req.id)
		answer.set("Allow", strings.Join(slices.Sorted(maps.Keys(byMethod)), ", "))
		return answer
	}
	if !route.Public() {
		if identity, err := verify(bearer(r.Header)); err == nil {
			req.identity = identity
		}
	}
	if r.Body != http.NoBody {
		var err error
		if req.body, err = io.ReadAll(io.LimitReader(r.Body, maxBody+1)); err != nil {
			return problem(domain.ErrMalformed.Saying("The body broke off. Send it again."), req.id)
		}
		// A client that is still sending would see a reset, not the 413.
		_, _ = io.CopyN(io.Discard, r.Body, 10*maxBody)
	}
	return s.serve(r.Context(), route, req)
}

func (r *response) write(w http.ResponseWriter) {
	for name, values := range r.header {
		w.Header()[name] = append(w.Header()[name], values...) // CORS has a Vary of its own
	}
	if len(r.body) > 0 {
		w.Header().Set("Content-Length", strconv.Itoa(len(r.body)))
	}
	w.WriteHeader(r.status)
	_, _ = w.Write(r.body) // if the client has gone, there is nobody to tell
}
