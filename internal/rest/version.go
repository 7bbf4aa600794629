package rest

import (
	"net/http"
	"slices"
	"strconv"
	"strings"

	"github.com/signoff-pm/signoff/internal/domain"
)

// Versioned is a stored item or an answer that has a version. An answer's is
// sent as its ETag. Embedding domain.Record makes a type one.
type Versioned interface{ CurrentVersion() int }

// versionOf returns zero for a value that has no version.
func versionOf[T any](value T) int {
	if versioned, ok := any(value).(Versioned); ok {
		return versioned.CurrentVersion()
	}
	return 0
}

// SetVersion is for a Param's Found: it says what If-Match is compared with.
func (c *Call) SetVersion(version int) { c.version = version }

// TakesIfMatch reports whether the route changes something that exists.
func (r Route) TakesIfMatch() bool {
	if r.Method == http.MethodGet || r.Status == http.StatusCreated || r.Public() {
		return false
	}
	params, _ := r.Params() // a route with an undeclared one serves no request
	return r.version != nil || slices.ContainsFunc(params, func(p *Param) bool { return p == orgParam || p == userParam || p.Source != nil })
}

func (c *Call) checkIfMatch() error {
	ifMatch := c.header.Get("If-Match")
	if ifMatch == "" || !c.route.TakesIfMatch() {
		return nil
	}
	version := c.version
	if c.route.version != nil {
		version = c.route.version(c)
	}
	if version != 0 && !matches(ifMatch, version) {
		return domain.ErrStale
	}
	return nil
}

// matches also accepts weak tags, which proxies produce, and unquoted ones, which people type.
func matches(ifMatch string, version int) bool {
	for tag := range strings.SplitSeq(ifMatch, ",") {
		tag = strings.Trim(strings.TrimPrefix(strings.TrimSpace(tag), "W/"), `"`)
		if tag == "*" || tag == strconv.Itoa(version) {
			return true
		}
	}
	return false
}
