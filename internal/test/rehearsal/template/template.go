// Package template reads a synthesized CloudFormation template, and gives its
// resources as typed values with their references resolved.
package template

import (
	"encoding/json"
	"fmt"
	"maps"
	"os"
	"slices"
)

// Template is a stack as if it were deployed in Account and Region. A
// resource's physical name is its logical id, unless Name gives it another.
type Template struct {
	Resources  map[string]*Resource
	Outputs    map[string]struct{ Value json.RawMessage }
	Parameters map[string]json.RawMessage

	// Files has each stack as it was written, by the name of a nested stack, and "" for the root.
	Files map[string]*Template `json:"-"`

	names, endpoints map[string]string
}

// Resource is one entry of the template, as it was written.
type Resource struct {
	Stack               string `json:"-"` // the name of its nested stack; empty in the root stack
	Type                string
	Properties          map[string]json.RawMessage
	DependsOn           []string
	DeletionPolicy      string
	UpdateReplacePolicy string
	Metadata            struct {
		AssetPath string `json:"aws:asset:path"`
	}
}

// readFile loads one stack's template.
func readFile(path string) (*Template, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	t := &Template{names: map[string]string{}, endpoints: map[string]string{}}
	if err := json.Unmarshal(data, t); err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return t, nil
}

// Name records the name that a service gave a resource when it created it.
func (t *Template) Name(id, physical string) { t.names[id] = physical }

// Endpoint records the URL at which an API is served, in place of the one that API Gateway would give it.
func (t *Template) Endpoint(id, url string) { t.endpoints[id] = url }

// Typed is the properties of one type of resource.
type Typed interface{ resourceType() string }

// All returns every resource of T's type, by logical id.
func All[T Typed](t *Template) (map[string]T, error) {
	var zero T
	found := map[string]T{}
	for _, id := range t.IDs(zero.resourceType()) {
		written, err := json.Marshal(t.Resources[id].Properties)
		if err != nil {
			return nil, err
		}
		var properties T
		if err := t.resolveInto(written, &properties); err != nil {
			return nil, fmt.Errorf("%s: %w", id, err)
		}
		found[id] = properties
	}
	return found, nil
}

// Only returns the one resource of T's type, and its logical id.
func Only[T Typed](t *Template) (string, T, error) {
	var zero T
	ids := t.IDs(zero.resourceType())
	if len(ids) != 1 {
		return "", zero, fmt.Errorf("the template has %d of %s, not one", len(ids), zero.resourceType())
	}
	found, err := All[T](t)
	return ids[0], found[ids[0]], err
}

// IDs returns the logical ids of one type of resource, in order.
func (t *Template) IDs(resourceType string) []string {
	return slices.DeleteFunc(slices.Sorted(maps.Keys(t.Resources)), func(id string) bool {
		return t.Resources[id].Type != resourceType
	})
}

// Output returns the value of one of the stack's outputs.
func (t *Template) Output(name string) (string, error) {
	output, ok := t.Outputs[name]
	if !ok {
		return "", fmt.Errorf("the template has no output %s", name)
	}
	var value string
	err := t.resolveInto(output.Value, &value)
	return value, err
}
