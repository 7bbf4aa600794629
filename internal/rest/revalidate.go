package rest

import (
	"crypto/sha256"
	"encoding/base64"
	"net/http"
	"reflect"
	"strings"
)

type paged interface{ isPage() }

// TakesIfNoneMatch reports whether the route's answer has an ETag of its content, and can be a 304.
// That is so for every list, and never where the ETag is a version, since allowedActions and counts
// change without it.
func (r Route) TakesIfNoneMatch() bool {
	return r.revalidated || (r.Method == http.MethodGet && r.Out.Implements(reflect.TypeFor[paged]()))
}

// revalidate tags an answer, and makes it a 304 if the client has it already. The tag is weak
// because it is the same with and without gzip.
func (r *response) revalidate(request http.Header) {
	const tagBytes = 15
	sum := sha256.Sum256(r.body)
	tag := `"` + base64.RawURLEncoding.EncodeToString(sum[:tagBytes]) + `"`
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
