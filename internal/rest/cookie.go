package rest

import (
	"net/http"
	"net/url"
	"strings"
	"time"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/platform/loopback"
)

// Cookie is a secret that a browser keeps from all scripts, and sends only to one path of this API.
type Cookie struct {
	call       *Call
	name, path string
	secure     bool
}

// Cookie is the only way to a request's cookies. It refuses a request that a page of another origin
// made: SameSite alone lets in every other subdomain, and every other port.
func (c *Call) Cookie(name, path string) (*Cookie, error) {
	cookie := &Cookie{call: c, name: "__Secure-" + name, path: path, secure: true}
	ownOrigin := "https://" + c.host
	if loopback.Host(c.host) {
		// A browser shares a host's cookies among its ports, and each may be a server of its own.
		cookie.name, cookie.secure = name+"-"+(&url.URL{Host: c.host}).Port(), false
		ownOrigin = "http://" + c.host
	}
	if !sameOrigin(c.header, ownOrigin) {
		return nil, domain.ErrCrossOrigin
	}
	return cookie, nil
}

// sameOrigin trusts Sec-Fetch-Site first, since behind a proxy only the browser knows the origin that
// it called. A request with neither header is not a browser's.
func sameOrigin(header http.Header, ownOrigin string) bool {
	switch header.Get("Sec-Fetch-Site") {
	case "same-origin":
		return true
	case "", "none":
		origin := header.Get("Origin")
		return origin == "" || strings.EqualFold(origin, ownOrigin)
	default:
		return false
	}
}

// Value returns what the browser sent, or "". Two of one name count as none: another subdomain has
// set one of them, and nothing says which.
func (k *Cookie) Value() string {
	sent := (&http.Request{Header: k.call.header}).CookiesNamed(k.name)
	if len(sent) != 1 {
		return ""
	}
	return sent[0].Value
}

// Set has the browser keep a value, if the request succeeds.
func (k *Cookie) Set(value string, life time.Duration) { k.send(value, int(life.Seconds())) }

// Clear has the browser forget the value, if the request succeeds.
func (k *Cookie) Clear() { k.send("", -1) }

func (k *Cookie) send(value string, maxAge int) {
	k.call.setCookie = (&http.Cookie{
		Name: k.name, Value: value, Path: k.path, MaxAge: maxAge,
		HttpOnly: true, Secure: k.secure, SameSite: http.SameSiteStrictMode,
	}).String()
}
