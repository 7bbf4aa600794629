package rest

import (
	"encoding/json"
	"reflect"

	"github.com/danielgtaylor/huma/v2"
)

// Clearable is an optional field: absent leaves it, and null clears it.
type Clearable[T any] struct {
	set   bool
	value T
}

// Sending returns a field that was sent with a value.
func Sending[T any](value T) Clearable[T] { return Clearable[T]{set: true, value: value} }

// UnmarshalJSON notes that the field was sent.
func (f *Clearable[T]) UnmarshalJSON(data []byte) error {
	f.set = true
	return json.Unmarshal(data, &f.value)
}

// Schema is that of T, or null.
func (f *Clearable[T]) Schema(registry huma.Registry) *huma.Schema {
	schema := huma.SchemaFromType(registry, reflect.TypeFor[T]())
	schema.Nullable = true
	return schema
}

// Sent returns the new value for domain.Set, or nil if the field was absent.
func (f *Clearable[T]) Sent() *T {
	if !f.set {
		return nil
	}
	return &f.value
}

// Value returns what was sent, or the zero value.
func (f *Clearable[T]) Value() T { return f.value }
