package apitest

import (
	"encoding/json"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"github.com/tidwall/gjson"
)

// JSON is a value to look into. Paths are those of gjson: "owner.username",
// "items.0.id", "items.#" for a length, "items.#.title" for every title,
// `items.#(key=="WEB").role` for a search, and "" for the value itself. A path
// that leads nowhere ends the test, so that a slip cannot pass for an empty value.
type JSON struct {
	app   *App
	value gjson.Result
}

// JSON wraps a value. A string or []byte is taken as JSON already.
func (a *App) JSON(value any) JSON { return JSON{app: a, value: gjson.ParseBytes(a.encode(value))} }

// Exists reports whether a path leads anywhere.
func (j JSON) Exists(path string) bool { return j.value.Get(path).Exists() }

// At returns the value at a path.
func (j JSON) At(path string) JSON {
	j.app.t.Helper()
	if path == "" {
		return j
	}
	found := j.value.Get(path)
	if !found.Exists() {
		j.app.t.Fatalf("no %s in %.1500s", path, j.value.Raw)
	}
	return JSON{app: j.app, value: found}
}

// Raw returns the value as JSON.
func (j JSON) Raw() string { return j.value.Raw }

// MarshalJSON implements json.Marshaler, so that one answer can be compared with another.
func (j JSON) MarshalJSON() ([]byte, error) { return []byte(j.value.Raw), nil }

// Null reports whether the value is null.
func (j JSON) Null() bool { return j.value.Type == gjson.Null }

// Str returns a string, or a number's digits.
func (j JSON) Str(path string) string {
	j.app.t.Helper()
	return j.At(path).value.String()
}

// Int returns a number.
func (j JSON) Int(path string) int {
	j.app.t.Helper()
	return int(j.At(path).value.Int())
}

// Each returns the elements of an array.
func (j JSON) Each(path string) []JSON {
	j.app.t.Helper()
	array := j.At(path).value
	require.True(j.app.t, array.IsArray(), "%s is no array in %.1500s", path, j.value.Raw)
	elements := []JSON{}
	for _, element := range array.Array() {
		elements = append(elements, JSON{app: j.app, value: element})
	}
	return elements
}

// Strs returns an array of strings, or of numbers' digits.
func (j JSON) Strs(path string) []string {
	j.app.t.Helper()
	texts := []string{}
	for _, element := range j.Each(path) {
		texts = append(texts, element.value.String())
	}
	return texts
}

// Decode unmarshals the value.
func (j JSON) Decode(into any) {
	j.app.t.Helper()
	require.NoError(j.app.t, json.Unmarshal([]byte(j.value.Raw), into))
}

// Has checks that the value at a path is want's JSON. A Person stands for their username.
func (j JSON) Has(path string, want any) JSON {
	j.app.t.Helper()
	encoded, err := json.Marshal(want)
	require.NoError(j.app.t, err)
	assert.JSONEq(j.app.t, string(encoded), j.At(path).Raw(), "%s in %.1500s", path, j.value.Raw)
	return j
}

// HasAll checks that the array at a path has exactly these elements, in any order.
func (j JSON) HasAll(path string, want ...any) JSON {
	j.app.t.Helper()
	var wanted, got List
	j.app.JSON(want).Decode(&wanted)
	j.At(path).Decode(&got)
	assert.ElementsMatch(j.app.t, wanted, got, "%s in %.1500s", path, j.value.Raw)
	return j
}
