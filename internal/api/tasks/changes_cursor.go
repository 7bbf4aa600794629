package tasks

import (
	"encoding/json"
	"fmt"
	"slices"
	"time"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/rest"
	"github.com/signoff-pm/signoff/internal/store"
)

// changesCursor is a place in a project's log. An event gets its id before its commit, so one can
// still appear behind the latest that was read, for up to store.EventDelay. The cursor therefore
// counts the events of that span. If there are more next time, all of them are taken again.
type changesCursor struct {
	Settled string `json:"s"`           // a position up to which every event is stored, and was taken
	Seen    string `json:"e,omitempty"` // the id of the last event that was taken
	Count   int    `json:"n,omitempty"` // how many were taken after Settled

	Opened   string `json:"o"` // an id from when the client asked for its first cursor
	CaughtUp int64  `json:"t"` // when it last had every change, in Unix seconds
	Rights   string `json:"r"` // see rightsOf
}

const changesVariant = "changes"

// settledAt returns the position before which no event can still appear, in a log that this request reads.
func settledAt(c *rest.Call) string { return domain.IDsFrom(c.Arrived.Add(-store.EventDelay)) }

// newChangesCursor starts a little before now, since the board that the client reads next may lag.
func newChangesCursor(c *rest.Call) changesCursor {
	return changesCursor{Settled: settledAt(c), Opened: domain.NewID(), CaughtUp: c.Now.Unix(), Rights: rightsOf(c)}
}

// rightsOf sums up all that every card's allowedActions, and which cards there are, depend on.
func rightsOf(c *rest.Call) string {
	const length = 12
	p, membership := c.Project, domain.Value(c.ProjectMembership)
	if c.OrgRoleAtLeast(domain.OrgAdmin) { // assigning themselves gives an admin one, and changes nothing
		membership = domain.ProjectMembership{}
	}
	return domain.Hash(fmt.Sprintln(
		c.Role(), c.Readonly(), c.User.AccessEpoch, c.Member.ID, c.Member.Version, membership.ID, membership.Version,
		p.Status, p.Archived, p.Mode, p.Timezone, p.PlanAhead, p.ReviewPolicy.EveryTask, p.Workflow.Version,
	))[:length]
}

func (cursor changesCursor) wrap(c *rest.Call) string {
	position, _ := json.Marshal(cursor) // strings and numbers
	return *c.Cursor(string(position), changesVariant)
}

func readChangesCursor(c *rest.Call, since string) (cursor changesCursor, err error) {
	position, err := c.Position(since, changesVariant)
	if err != nil || json.Unmarshal([]byte(position), &cursor) != nil {
		return cursor, domain.ErrBadCursor.At("query.since", "is damaged, or from another project or person")
	}
	return cursor, nil
}

func (cursor changesCursor) expired(c *rest.Call) bool {
	return c.Now.Sub(time.Unix(cursor.CaughtUp, 0)) > domain.ChangesLife || cursor.Rights != rightsOf(c)
}

// countUpTo returns how many of some events, which are in order, are not after a position.
func countUpTo(events []*domain.Event, position string) int {
	if i := slices.IndexFunc(events, func(event *domain.Event) bool { return event.ID > position }); i >= 0 {
		return i
	}
	return len(events)
}

// unseen returns the index of the first to take, of the events after Settled.
func (cursor changesCursor) unseen(events []*domain.Event) int {
	if countUpTo(events, cursor.Seen) == cursor.Count {
		return cursor.Count
	}
	return 0
}

// after returns the cursor once some events after Settled have all been taken.
func (cursor changesCursor) after(c *rest.Call, taken []*domain.Event, more bool) changesCursor {
	if len(taken) > 0 {
		cursor.Seen = taken[len(taken)-1].ID
	}
	settled := settledAt(c)
	if more {
		settled = min(settled, cursor.Seen)
	} else {
		cursor.CaughtUp = c.Now.Unix()
	}
	cursor.Settled = max(cursor.Settled, settled)
	cursor.Count = len(taken) - countUpTo(taken, cursor.Settled)
	return cursor
}
