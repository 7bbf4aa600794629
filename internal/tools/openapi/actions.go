package openapi

import (
	"fmt"
	"reflect"
	"slices"

	"github.com/danielgtaylor/huma/v2"

	"github.com/signoff-pm/signoff/internal/rest"
)

// listActions spells an answer's actions out, so that a misspelt one fails a client's type check.
func listActions(s *huma.Schema, answer reflect.Type) {
	list := s.Properties["allowedActions"]
	if list == nil {
		return
	}
	actionable, ok := reflect.TypeAssert[rest.Actionable](reflect.New(answer))
	if !ok {
		panic(fmt.Sprintf("%s has allowedActions, so it needs the method Actions() access.Actions", answer))
	}
	list.Description = "What the caller can do to it now."
	for _, name := range actionable.Actions().Names() {
		if !slices.Contains(list.Items.Enum, value(name)) {
			list.Items.Enum = append(list.Items.Enum, name)
		}
	}
}
