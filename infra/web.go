package main

import (
	"cmp"
	"net/http"
	"slices"

	permissions "github.com/signoff-pm/signoff/internal/access"
	"github.com/signoff-pm/signoff/internal/platform/settings"
	"github.com/signoff-pm/signoff/internal/rest"
)

// webGroup is the web app's function. Its greedy routes get what no other route matches. They take
// only GET and HEAD, which leaves preflights to the gateway.
var webGroup = rest.Group{Name: "web", Routes: []rest.Route{
	{Method: http.MethodGet, Path: "/", Action: permissions.Public},
	{Method: http.MethodHead, Path: "/", Action: permissions.Public},
	{Method: http.MethodGet, Path: "/{proxy+}", Action: permissions.Public},
	{Method: http.MethodHead, Path: "/{proxy+}", Action: permissions.Public},
}}

// servedGroups are the API's groups, and the web app if the stage has it.
func (s *stage) servedGroups() []rest.Group {
	if !s.config.ServesApp() {
		return s.groups
	}
	return append(slices.Clone(s.groups), webGroup)
}

// appURL is where links in mail lead.
func (s *stage) appURL() string { return cmp.Or(s.config.AppURL, s.apiURL()) }

// withWebApp adds a URL of the web app to a list, if the stage has the app.
func (s *stage) withWebApp(urls []string, path string) []string {
	urls = slices.DeleteFunc(slices.Clone(urls), func(url string) bool { return url == "" })
	if own := s.apiURL() + path; s.config.ServesApp() && !slices.Contains(urls, own) {
		return append(urls, own)
	}
	return urls
}

// filesURL is for the content security policy. It grants nothing.
func filesURL(s *stage, a *access) {
	a.set(map[string]string{settings.FilesURL: "https://" + *s.bucket.BucketRegionalDomainName()})
}
