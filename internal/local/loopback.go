package local

import (
	"net/http"
	"net/url"
	"strings"

	"github.com/signoff-pm/signoff/internal/local/filestore"
	"github.com/signoff-pm/signoff/internal/platform/files"
	"github.com/signoff-pm/signoff/internal/platform/loopback"
	"github.com/signoff-pm/signoff/internal/rest"
)

// loopbackOnly refuses requests addressed to any other name. Without it, a web
// page could point its own name at 127.0.0.1 and read the inbox.
func loopbackOnly(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if !loopback.Host(r.Host) {
			http.Error(w, "signoff serve answers only to localhost and loopback addresses: check the Host header.",
				http.StatusForbidden)
			return
		}
		next.ServeHTTP(w, r)
	})
}

// withCORS lets frontends on this machine call the server, with the headers
// that the gateway, or the bucket, allows and exposes on AWS.
func withCORS(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		header, origin := w.Header(), r.Header.Get("Origin")
		header.Add("Vary", "Origin")
		allowed := origin != "" && isLoopbackOrigin(origin)
		requestHeaders, answerHeaders := rest.RequestHeaders, rest.AnswerHeaders
		if strings.HasPrefix(r.URL.Path, filestore.Path) {
			requestHeaders, answerHeaders = files.RequestHeaders, files.AnswerHeaders
		}
		if allowed {
			header.Set("Access-Control-Allow-Origin", origin)
			header.Set("Access-Control-Expose-Headers", strings.Join(answerHeaders, ", "))
		}
		if r.Method != http.MethodOptions || r.Header.Get("Access-Control-Request-Method") == "" {
			next.ServeHTTP(w, r)
			return
		}
		if allowed {
			header.Set("Access-Control-Allow-Methods", "GET, POST, PUT, PATCH, DELETE")
			header.Set("Access-Control-Allow-Headers", strings.Join(requestHeaders, ", "))
			header.Set("Access-Control-Max-Age", "600")
		}
		w.WriteHeader(http.StatusNoContent)
	})
}

func isLoopbackOrigin(origin string) bool {
	u, err := url.Parse(origin)
	return err == nil && (u.Scheme == "http" || u.Scheme == "https") && loopback.Host(u.Host)
}
