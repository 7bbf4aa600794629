// Package conform checks events against the committed schemas, for tests.
package conform

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io/fs"
	"sync"

	"github.com/santhosh-tekuri/jsonschema/v6"

	"github.com/signoff-pm/signoff/events"
	"github.com/signoff-pm/signoff/internal/domain"
)

var schemas = sync.OnceValues(func() (map[domain.EventType]*jsonschema.Schema, error) {
	compiler := jsonschema.NewCompiler()
	compiler.AssertFormat()
	compiled := map[domain.EventType]*jsonschema.Schema{}
	for _, kind := range domain.EventTypes {
		path := "schemas/" + string(kind) + ".json"
		source, err := fs.ReadFile(events.Files, path)
		if err != nil {
			return nil, err
		}
		document, err := jsonschema.UnmarshalJSON(bytes.NewReader(source))
		if err != nil {
			return nil, err
		}
		if err := compiler.AddResource("signoff:///"+path, document); err != nil {
			return nil, err
		}
		if compiled[kind], err = compiler.Compile("signoff:///" + path); err != nil {
			return nil, err
		}
	}
	return compiled, nil
})

// Event returns how an event's JSON departs from the schema of its type, or nil.
// It is stricter than the schema in one way: all of its data must be described.
func Event(encoded []byte) error {
	var event struct {
		Type domain.EventType           `json:"type"`
		Data map[string]json.RawMessage `json:"data"`
	}
	if err := json.Unmarshal(encoded, &event); err != nil {
		return err
	}
	all, err := schemas()
	if err != nil {
		return err
	}
	schema := all[event.Type]
	if schema == nil {
		return fmt.Errorf("no schema for the type %q", event.Type)
	}
	for field := range event.Data {
		if schema.Properties["data"].Properties[field] == nil {
			return fmt.Errorf("the schema of %s does not describe data.%s", event.Type, field)
		}
	}
	value, err := jsonschema.UnmarshalJSON(bytes.NewReader(encoded))
	if err != nil {
		return err
	}
	return schema.Validate(value)
}
