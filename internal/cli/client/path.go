package client

import (
	"net/url"
	"strconv"
	"strings"
)

// Path names a resource, from the root of the deployment.
type Path string

// Org returns an organization's path.
func Org(slug string) Path { return Path("/v1/orgs").Sub(slug) }

// Project returns the path of one of an organization's projects.
func (p Path) Project(key string) Path { return p.Sub("projects", key) }

// Task returns the path of one of a project's tasks.
func (p Path) Task(number int) Path { return p.Sub("tasks", strconv.Itoa(number)) }

// Sub returns a path below this one.
func (p Path) Sub(segments ...string) Path {
	for _, segment := range segments {
		p += Path("/" + url.PathEscape(segment))
	}
	return p
}

// With adds a query parameter.
func (p Path) With(name, value string) Path {
	separator := "?"
	if strings.Contains(string(p), "?") {
		separator = "&"
	}
	return p + Path(separator+name+"="+url.QueryEscape(value))
}
