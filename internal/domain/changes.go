package domain

import (
	"bytes"
	"encoding/json"
)

// maxChangeText keeps an event small however long a description is.
const maxChangeText = 200

// Changes collects what an edit alters. An edit with none writes nothing.
type Changes []Change

// Set gives a field a value, and notes the change if it is one. A nil value
// leaves the field alone, as an absent field of a PATCH does.
func Set[T any](changes *Changes, name string, field *T, value *T) {
	if value == nil {
		return
	}
	from, to := encode(*field), encode(*value)
	if bytes.Equal(from, to) {
		return
	}
	*field = *value
	*changes = append(*changes, Change{Field: name, From: shortened(from), To: shortened(to)})
}

// OwnerChange is the change of a project's owner or a group's admin. Unlike Set it records a change
// even if from equals to, as when a person left and joined again.
func OwnerChange(field string, from, to Person) Changes {
	return Changes{{Field: field, From: encode(from), To: encode(to)}}
}

// Hide blanks the values of fields that events must not show.
func (c Changes) Hide(fields ...string) {
	for i := range c {
		for _, field := range fields {
			if c[i].Field == field {
				c[i].From, c[i].To = encode[*string](nil), encode[*string](nil)
			}
		}
	}
}

// Outside reports whether any field but the given ones changed.
func (c Changes) Outside(fields ...string) bool {
	inside := 0
	for _, field := range fields {
		if c.Has(field) {
			inside++
		}
	}
	return inside < len(c)
}

// Has reports whether a field changed.
func (c Changes) Has(field string) bool {
	for _, change := range c {
		if change.Field == field {
			return true
		}
	}
	return false
}

func encode[T any](value T) json.RawMessage {
	encoded, _ := json.Marshal(value) // fields hold strings, numbers and lists of them
	return encoded
}

// shortened cuts a long text. An unset date or id shows as null, as in the API.
func shortened(value json.RawMessage) json.RawMessage {
	var text string
	if json.Unmarshal(value, &text) != nil {
		return value
	}
	return encode(Optional(Shorten(text, maxChangeText)))
}
