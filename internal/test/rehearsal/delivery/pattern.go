// Package delivery carries events from the table's stream to the functions:
// the event sources, the bus with its rules, and the queues.
package delivery

import (
	"encoding/json"
	"fmt"
	"slices"
)

// pattern is an EventBridge pattern or a stream filter. It knows exact strings
// only, and refuses the rest so that nothing matches by mistake.
type pattern struct {
	oneOf  []string
	fields map[string]pattern
}

// UnmarshalJSON implements json.Unmarshaler.
func (p *pattern) UnmarshalJSON(data []byte) error {
	if data[0] == '{' {
		return json.Unmarshal(data, &p.fields)
	}
	if json.Unmarshal(data, &p.oneOf) != nil || len(p.oneOf) == 0 {
		return fmt.Errorf("the rehearsal matches only lists of exact strings, not %s", data)
	}
	return nil
}

func (p *pattern) matches(value json.RawMessage) bool {
	if p.fields == nil {
		var text string
		return json.Unmarshal(value, &text) == nil && slices.Contains(p.oneOf, text)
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
