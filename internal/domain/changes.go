package domain

import (
	"bytes"
	"encoding/json"
	"slices"
)

const (
	// maxChangeText keeps an event small however long a description is.
	maxChangeText = 200
	// changeContext is how many characters are kept before the first that differs.
	changeContext = 60
)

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
	start := excerptStart(from, to)
	*changes = append(*changes, Change{Field: name, From: excerpt(from, start), To: excerpt(to, start)})
}

// OwnerChange is the change of an owner or of a group's admin. Unlike Set it records a change
// even if from equals to, as when a person left and joined again.
func OwnerChange(field string, from, to Person) Changes {
	return WholeChange(field, from, to)
}

// WholeChange is the change of one field, with values that are never shortened.
func WholeChange[T any](field string, from, to T) Changes {
	return Changes{{Field: field, From: encode(from), To: encode(to)}}
}

// FormerOwner returns whom an OwnerChange is from, or nobody.
func (c Changes) FormerOwner() (former Person) {
	if len(c) > 0 {
		_ = json.Unmarshal(c[0].From, &former) // OwnerChange encoded it
	}
	return former
}

// Hide blanks the values of fields that events must not show.
func (c Changes) Hide(fields ...string) {
	for i := range c {
		if slices.Contains(fields, c[i].Field) {
			c[i].From, c[i].To = encode[*string](nil), encode[*string](nil)
		}
	}
}

// HideFrom blanks only the old value of a field.
func (c Changes) HideFrom(field string) {
	for i := range c {
		if c[i].Field == field {
			c[i].From = encode[*string](nil)
		}
	}
}

// OldText returns the value from which a field of text changed, empty for none.
func (c Changes) OldText(field string) (text string) {
	for _, change := range c {
		if change.Field == field {
			_ = json.Unmarshal(change.From, &text) // null leaves it empty
		}
	}
	return text
}

// Has reports whether a field changed.
func (c Changes) Has(field string) bool {
	return slices.ContainsFunc(c, func(change Change) bool { return change.Field == field })
}

func encode[T any](value T) json.RawMessage {
	encoded, _ := json.Marshal(value) // fields hold strings, numbers and lists of them
	return encoded
}

// excerptStart returns from which character two texts are logged, so that their first difference shows.
func excerptStart(from, to json.RawMessage) int {
	var a, b string
	if json.Unmarshal(from, &a) != nil || json.Unmarshal(to, &b) != nil {
		return 0
	}
	old, changed, same := []rune(a), []rune(b), 0
	if max(len(old), len(changed)) <= maxChangeText {
		return 0
	}
	for same < min(len(old), len(changed)) && old[same] == changed[same] {
		same++
	}
	return max(0, same-changeContext)
}

// excerpt cuts a long text, and marks the cuts. An unset date or id shows as null, as in the API.
func excerpt(value json.RawMessage, start int) json.RawMessage {
	var text string
	if json.Unmarshal(value, &text) != nil {
		return value
	}
	if start > 0 {
		text = "…" + string([]rune(text)[start:])
	}
	return encode(Optional(Shorten(text, maxChangeText)))
}
