package rest

import (
	"net/http"
	"reflect"
	"strconv"
	"strings"

	"github.com/cespare/xxhash/v2"
)

type paged interface{ isPage() }

// TakesIfNoneMatch reports whether the route's answer has an ETag of its content, and can be a 304.
// That is so for every list, and never where the ETag is a version, since allowedActions and counts
// change without it.
func (r Route) TakesIfNoneMatch() bool {
	return r.revalidated || (r.Method == http.MethodGet && r.Out.Implements(reflect.TypeFor[paged]()))
}

// revalidate tags an answer, and makes it a 304 if the client has it already. The tag is weak
// because it is the same with and without gzip. SHA-256 would take a tenth of a page's time, and a tag
// guards no secret.
func (r *response) revalidate(request http.Header) {
	tag := `"` + strconv.FormatUint(xxhash.Sum64(r.body), 36) + `"`
	r.set("ETag", "W/"+tag)
	r.set("Cache-Control", "private, no-cache")
	r.set("Vary", "Accept-Encoding")
	for held := range strings.SplitSeq(strings.Join(request.Values("If-None-Match"), ","), ",") {
		if held = strings.TrimPrefix(strings.TrimSpace(held), "W/"); held == tag || held == "*" {
			r.status, r.body = http.StatusNotModified, nil
			r.header.Del("Content-Type")
			return
		}
	}
}
