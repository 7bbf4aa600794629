package web

import (
	"net/url"
	"strings"
)

// Peers are the URLs that the app calls besides its own origin. Only their origins count, and any may be empty.
type Peers struct {
	Socket string // live updates
	Files  string // uploads and image previews
	SignIn string // single sign-on, where the app trades a code for tokens
}

// policy returns the content security policy.
func (p Peers) policy() string {
	return strings.Join([]string{
		"default-src 'none'",
		"script-src 'self'",
		"style-src 'self'",
		"font-src 'self'",
		"img-src 'self' blob:" + sources(p.Files),
		"connect-src 'self'" + sources(p.Socket, p.Files, p.SignIn),
		"form-action 'self'",
		"base-uri 'none'",
		"frame-ancestors 'none'",
	}, "; ")
}

// sources returns each URL's origin after a space.
func sources(urls ...string) string {
	var list strings.Builder
	for _, text := range urls {
		// A policy cannot name an IPv6 address. Only signoff serve has one, and there 'self' covers it.
		if u, err := url.Parse(text); err == nil && u.Host != "" && !strings.HasPrefix(u.Host, "[") {
			list.WriteString(" " + u.Scheme + "://" + u.Host)
		}
	}
	return list.String()
}
