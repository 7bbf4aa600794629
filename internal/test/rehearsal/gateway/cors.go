package gateway

import (
	"net/http"
	"slices"
	"strconv"
	"strings"
)

// cors sets the CORS headers, and reports whether it has answered a preflight.
// A preflight that asks for anything not allowed gets no CORS headers at all.
func (g *HTTP) cors(w http.ResponseWriter, r *http.Request) (answered bool) {
	config, header := g.api.CorsConfiguration, w.Header()
	origin, method := r.Header.Get("Origin"), r.Header.Get("Access-Control-Request-Method")
	allowed := origin != "" && allows(config.AllowOrigins, origin)

	if r.Method != http.MethodOptions || origin == "" || method == "" {
		if allowed {
			header.Set("Access-Control-Allow-Origin", origin)
			header.Set("Access-Control-Expose-Headers", strings.ToLower(strings.Join(config.ExposeHeaders, ",")))
			header.Set("Vary", "origin")
		}
		return false
	}

	for name := range strings.SplitSeq(r.Header.Get("Access-Control-Request-Headers"), ",") {
		allowed = allowed && (name == "" || allows(config.AllowHeaders, strings.TrimSpace(name)))
	}
	if allowed && allows(config.AllowMethods, method) {
		header.Set("Access-Control-Allow-Origin", origin)
		header.Set("Access-Control-Allow-Methods", strings.Join(config.AllowMethods, ","))
		header.Set("Access-Control-Allow-Headers", strings.ToLower(strings.Join(config.AllowHeaders, ",")))
		header.Set("Access-Control-Max-Age", strconv.Itoa(config.MaxAge))
	}
	w.WriteHeader(http.StatusNoContent)
	return true
}

func allows(list []string, value string) bool {
	return slices.ContainsFunc(list, func(entry string) bool { return entry == "*" || strings.EqualFold(entry, value) })
}
