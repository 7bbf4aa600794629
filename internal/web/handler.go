package web

import (
	"net/http"
	"strconv"
)

// Handler serves the app over net/http, and passes on every request that is not the app's.
func (a *App) Handler(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if (r.Method != http.MethodGet && r.Method != http.MethodHead) || !owns(r.URL.Path) {
			next.ServeHTTP(w, r)
			return
		}
		answer := a.get(r.URL.Path, r.Header)
		for name, values := range answer.header {
			w.Header()[name] = append(w.Header()[name], values...) // CORS has a Vary of its own
		}
		if len(answer.body) > 0 {
			w.Header().Set("Content-Length", strconv.Itoa(len(answer.body)))
		}
		w.WriteHeader(answer.status)
		_, _ = w.Write(answer.body) // if the client has gone, there is nobody to tell
	})
}
