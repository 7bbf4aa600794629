package openapi

import (
	"fmt"
	"slices"

	"github.com/danielgtaylor/huma/v2"

	"github.com/signoff-pm/signoff/internal/access"
)

// actionsOf has, by the name of an answer, what its allowedActions can hold.
var actionsOf = map[string]access.Actions{
	"Org":            access.OnOrg,
	"Group":          access.OnGroup,
	"Project":        access.OnProject,
	"ProjectSummary": access.OnProject,
	"Section":        slices.Concat(access.OnPhase, access.OnCollection),
	"Task":           access.OnTask,
	"Card":           access.OnTask,
	"Report":         access.OnReport,
	"Comment":        {access.TaskComments.Update, access.TaskComments.Delete},
}

// listActions spells the actions out, so that a misspelt one fails a client's type check.
func listActions(answer string, s *huma.Schema) {
	list := s.Properties["allowedActions"]
	if list == nil {
		return
	}
	if actionsOf[answer] == nil {
		panic(fmt.Sprintf("list the actions of %s in internal/tools/openapi/actions.go", answer))
	}
	list.Description = "What the caller can do to it now."
	for _, name := range actionsOf[answer].Names() {
		if !slices.Contains(list.Items.Enum, value(name)) {
			list.Items.Enum = append(list.Items.Enum, name)
		}
	}
}
