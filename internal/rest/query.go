package rest

import (
	"fmt"
	"net/url"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/danielgtaylor/huma/v2"

	"github.com/signoff-pm/signoff/internal/domain"
)

// parseQuery takes the parameters that a schema names, and passes over others,
// such as cache busters. An empty one counts as absent.
func parseQuery(raw string, schema *huma.Schema) (object, error) {
	values, err := url.ParseQuery(raw)
	if err != nil {
		return nil, domain.ErrInvalid.At("query", "must be percent-encoded, with & between parameters")
	}
	fields := object{}
	for name, property := range schema.Properties {
		value := values.Get(name)
		switch {
		case !utf8.ValidString(strings.Join(values[name], ",")):
			return nil, domain.ErrInvalid.At("query."+name, "must be percent-encoded UTF-8")
		case property.Type == huma.TypeArray:
			if items := listed(values[name], property.Items); len(items) > 0 {
				fields[name] = items
			}
		case len(values[name]) > 1:
			return nil, domain.ErrInvalid.At("query."+name, "must be given once")
		case value != "":
			fields[name] = typed(value, property.Type)
		}
	}
	return fields, nil
}

// listed returns the values of a parameter that may repeat. A comma separates them too, except in
// free text, which may hold one.
func listed(values []string, schema *huma.Schema) (items []any) {
	if schema.Format != searchFormat {
		values = strings.Split(strings.Join(values, ","), ",")
	}
	for _, value := range values {
		if value = strings.TrimSpace(value); value != "" {
			items = append(items, value)
		}
	}
	return items
}

// typed converts a value to the schema's type. One that does not convert stays a string, for the
// schema to refuse.
func typed(value, kind string) any {
	if number, err := strconv.Atoi(value); err == nil && kind == huma.TypeInteger {
		return float64(number)
	}
	if truth, err := strconv.ParseBool(value); err == nil && kind == huma.TypeBoolean {
		return truth
	}
	return value
}

// filtersOf returns the query that a cursor is tied to. A list of one reads as its value, so that
// a cursor outlives its parameter becoming a list.
func filtersOf(fields object) string {
	for name, value := range fields {
		if items, ok := value.([]any); ok && len(items) == 1 {
			fields[name] = items[0]
		}
	}
	return fmt.Sprint(fields) // prints in key order
}
