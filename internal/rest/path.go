package rest

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/signoff-pm/signoff/internal/domain"
)

const maxPathValue = 512

// argument is a path parameter with its canonical value.
type argument struct {
	param *Param
	value string
}

// WithParams lets a group's routes use parameters of its own.
func WithParams(routes []Route, params ...*Param) []Route {
	for i := range routes {
		routes[i].params = slices.Concat(routes[i].params, params)
	}
	return routes
}

// Params returns the parameters in the route's path, outermost first.
func (r Route) Params() ([]*Param, error) {
	var params []*Param
	for segment := range strings.SplitSeq(r.Path, "/") {
		param, err := r.paramAt(segment)
		if err != nil {
			return nil, err
		}
		if param != nil {
			params = append(params, param)
		}
	}
	return params, nil
}

// paramAt returns nil for a segment that is no parameter.
func (r *Route) paramAt(segment string) (*Param, error) {
	name, variable := strings.CutPrefix(strings.TrimSuffix(segment, "}"), "{")
	if !variable {
		return nil, nil
	}
	for _, declared := range [][]*Param{r.params, sharedParams} {
		if i := slices.IndexFunc(declared, func(p *Param) bool { return p.Name == name }); i >= 0 {
			return declared[i], nil
		}
	}
	return nil, fmt.Errorf("the path parameter %s is not declared: see rest.WithParams", segment)
}

// readPath parses the path's parameters. It answers 404 for a malformed value, so that only
// well-formed ones reach a key.
func (c *Call) readPath(valueOf func(name string) string) error {
	segments := strings.Split(c.route.Path, "/")
	for i, segment := range segments {
		param, err := c.route.paramAt(segment)
		if err != nil {
			return err
		}
		if param == nil {
			continue
		}
		raw := valueOf(param.Name)
		if strings.TrimSpace(raw) == "" || len(raw) > maxPathValue || !utf8.ValidString(raw) {
			return domain.ErrNotFound
		}
		if segments[i], err = param.Parse(c, raw); err != nil {
			return domain.ErrNotFound
		}
		c.arguments = append(c.arguments, argument{param, segments[i]})
	}
	c.path = strings.Join(segments, "/")
	return nil
}

// Value returns the parameter's canonical value in a call, empty if its path does not have it.
func (p *Param) Value(c *Call) string {
	for _, arg := range c.arguments {
		if arg.param == p {
			return arg.value
		}
	}
	return ""
}

// Thread returns the comment thread that the path names.
func (c *Call) Thread() domain.Thread {
	return domain.Thread{Scope: c.Scope, Number: c.Params.Number, ReportID: reportParam.Value(c)}
}

// Place returns the innermost place in a project's tree that the path names.
func (c *Call) Place() domain.Place {
	if c.Params.Number != 0 {
		return domain.TaskPlace(c.Params.Number)
	}
	if id := collectionParam.Value(c); id != "" {
		return domain.Place{Level: domain.CollectionLevel, ID: id}
	}
	if id := phaseParam.Value(c); id != "" {
		return domain.Place{Level: domain.PhaseLevel, ID: id}
	}
	return domain.Root
}
