// Package changecursor is the cursor of a project's changes, which their route and a socket's ticket both give out.
package changecursor

import (
	"encoding/json"
	"fmt"
	"sort"
	"strings"
	"time"

	"github.com/signoff-pm/signoff/internal/access"
	"github.com/signoff-pm/signoff/internal/cards"
	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/rest"
	"github.com/signoff-pm/signoff/internal/store"
)

// Cursor is a place in a project's log. An event gets its id before its commit, so one can
// still appear behind the latest that was read, for up to store.EventDelay. The cursor therefore has
// a digest of the events of that span. If it differs next time, all of them are taken again.
//
// A client can read it, so it goes only by the events that concern that client.
type Cursor struct {
	Settled int64  `json:"s"`           // every event before it is stored, and was taken; in Unix milliseconds
	Seen    string `json:"e,omitempty"` // the id of the last event that was taken
	Digest  string `json:"d,omitempty"` // of those that were taken from Settled on

	Opened   string `json:"o"` // an id from when the client asked for its first cursor
	CaughtUp int64  `json:"t"` // when it last had every change, in Unix seconds
	Rights   string `json:"r"` // see rightsOf
}

const variant, digestLength = "changes", 12

// SettledAt returns the time before which no event can still appear, in a log that this request reads.
func SettledAt(c *rest.Call) int64 { return c.Arrived.Add(-store.EventDelay).UnixMilli() }

// PositionAt returns the place in a log of a time in Unix milliseconds.
func PositionAt(millis int64) string { return domain.IDsFrom(time.UnixMilli(millis)) }

// First returns the first cursor of the project in the call's scope. It starts a little before now,
// since the board that the client reads next may lag.
func First(c *rest.Call) string {
	return Cursor{Settled: SettledAt(c), Opened: domain.NewID(), CaughtUp: c.Now.Unix(), Rights: rightsOf(c.FactsIn(c.Scope))}.Wrap(c)
}

// rightsOf sums up all that every card's allowedActions, and which cards there are, depend on.
func rightsOf(f *access.Facts) string {
	p, membership := f.Project, domain.Value(f.ProjectMembership)
	if f.OrgRoleAtLeast(domain.OrgAdmin) { // assigning themselves gives an admin one, and changes nothing
		membership = domain.ProjectMembership{}
	}
	return domain.Hash(fmt.Sprintln(
		f.Role(), f.Readonly(), f.User.AccessEpoch, f.Member.ID, f.Member.Version, membership.ID, membership.Version,
		p.Status, p.Archived, p.Mode, p.Timezone, p.PlanAhead, p.ReviewPolicy.EveryTask, p.Workflow.Version,
	))[:digestLength]
}

// Wrap returns the cursor as a client holds it.
func (cursor Cursor) Wrap(c *rest.Call) string {
	position, _ := json.Marshal(cursor) // strings and numbers
	return *c.CursorFor("/v1/orgs/"+c.Scope.Org+"/projects/"+c.Scope.Project+"/changes", string(position), variant)
}

// Read unwraps the cursor that a request for the changes has sent.
func Read(c *rest.Call, since string) (cursor Cursor, err error) {
	position, err := c.Position(since, variant)
	// A cursor can be forged, and all between Settled and Seen is read at once.
	if err != nil || json.Unmarshal([]byte(position), &cursor) != nil || cursor.Seen > PositionAt(cursor.Settled+3*store.EventDelay.Milliseconds()) {
		return cursor, domain.ErrBadCursor.At("query.since", "is damaged, or from another project or person")
	}
	return cursor, nil
}

// Expired reports whether the client must read all cards again.
func (cursor Cursor) Expired(c *rest.Call) bool {
	return c.Now.Sub(time.Unix(cursor.CaughtUp, 0)) > domain.ChangesLife || cursor.Rights != rightsOf(c.Facts)
}

// UpTo returns how many of some changes, which are in order, are not after a position.
func UpTo(changes []cards.Change, position string) int {
	return sort.Search(len(changes), func(i int) bool { return changes[i].Event.ID > position })
}

func digestOf(changes []cards.Change) string {
	if len(changes) == 0 {
		return ""
	}
	var ids strings.Builder
	for _, change := range changes {
		ids.WriteString(change.Event.ID)
	}
	return domain.Hash(ids.String())[:digestLength]
}

// Unseen returns the index of the first to take, of the changes from Settled on.
func (cursor Cursor) Unseen(changes []cards.Change) int {
	if seen := UpTo(changes, cursor.Seen); digestOf(changes[:seen]) == cursor.Digest {
		return seen
	}
	return 0
}

// After returns the cursor once the first changes from Settled on have been taken. Next is the id of
// an event before which there are no others, or empty if there are none at all.
func (cursor Cursor) After(c *rest.Call, taken []cards.Change, next string) Cursor {
	settled := SettledAt(c)
	if next != "" {
		settled = min(settled, domain.TimeOfID(next).UnixMilli())
	} else {
		cursor.CaughtUp = c.Now.Unix()
	}
	cursor.Settled = max(cursor.Settled, settled)
	unsettled := taken[UpTo(taken, PositionAt(cursor.Settled)):]
	if cursor.Seen, cursor.Digest = "", digestOf(unsettled); len(unsettled) > 0 {
		cursor.Seen = unsettled[len(unsettled)-1].Event.ID
	}
	return cursor
}
