// Package delivery carries events from the table's stream to the functions:
// the event sources, the bus with its rules, and the queues.
package delivery

import (
	"bytes"
	"encoding/json"
	"fmt"
	"slices"
)

// pattern is an EventBridge pattern or a stream filter. It knows exact strings and
// {"exists": false} only, and refuses the rest so that nothing matches by mistake.
type pattern struct {
	oneOf  []string
	orNone bool // the field may be absent, or an empty list
	fields map[string]pattern
}

// UnmarshalJSON implements json.Unmarshaler.
func (p *pattern) UnmarshalJSON(data []byte) error {
	if data[0] == '{' {
		return json.Unmarshal(data, &p.fields)
	}
	var choices []json.RawMessage
	if json.Unmarshal(data, &choices) != nil || len(choices) == 0 {
		return fmt.Errorf("a pattern must be an object or a list of choices, not %s", data)
	}
	for _, choice := range choices {
		var text string
		switch {
		case json.Unmarshal(choice, &text) == nil:
			p.oneOf = append(p.oneOf, text)
		case string(bytes.Join(bytes.Fields(choice), nil)) == `{"exists":false}`:
			p.orNone = true
		default:
			return fmt.Errorf("the rehearsal matches only exact strings and absent fields, not %s", choice)
		}
	}
	return nil
}

func (p *pattern) matches(value json.RawMessage) bool {
	if p.fields == nil {
		return p.matchesLeaf(value)
	}
	var object map[string]json.RawMessage
	if json.Unmarshal(value, &object) != nil {
		return false
	}
	for name, field := range p.fields {
		if !field.matches(object[name]) {
			return false
		}
	}
	return true
}

// matchesLeaf takes a list to match if any of its strings does.
func (p *pattern) matchesLeaf(value json.RawMessage) bool {
	var text string
	var texts []string
	if json.Unmarshal(value, &text) == nil {
		texts = []string{text}
	} else if value != nil && json.Unmarshal(value, &texts) != nil {
		return false
	}
	return (p.orNone && len(texts) == 0) || slices.ContainsFunc(texts, func(text string) bool { return slices.Contains(p.oneOf, text) })
}
