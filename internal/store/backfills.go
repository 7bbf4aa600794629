package store

import (
	"time"

	"github.com/signoff-pm/signoff/internal/table"
)

// Backfill is how far one step of the backfill has come.
type Backfill struct {
	Step      string           `json:"step"`
	Position  BackfillPosition `json:"position,omitzero"`
	Passes    int              `json:"passes,omitempty"`  // how many have ended
	Changed   bool             `json:"changed,omitempty"` // the present pass has written something, or failed to
	NotBefore time.Time        `json:"notBefore,omitzero"`
	Done      bool             `json:"done,omitempty"`
}

// BackfillPosition is where a pass goes on. Each After is a position in a list, empty at its start.
type BackfillPosition struct {
	DeletedOrgs  bool   `json:"deletedOrgs,omitempty"` // it is through the other organizations
	Org          string `json:"org,omitempty"`         // the one that it is in, if any
	AfterOrg     string `json:"afterOrg,omitempty"`    // leads to the one after that
	Project      string `json:"project,omitempty"`
	AfterProject string `json:"afterProject,omitempty"`
	AfterItem    string `json:"afterItem,omitempty"` // within Project
}

// Backfills are the deployment's backfill steps.
var Backfills = &Kind[Backfill]{name: "backfill", bookkeeping: true, place: func(b *Backfill) table.Item {
	return table.Item{Key: single("BACKFILL", b.Step)}
}}

// BackfillOf names a step's progress, which is absent before it begins.
func BackfillOf(step string) Ref[Backfill] { return Backfills.at(single("BACKFILL", step)) }
