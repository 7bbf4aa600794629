package domain

import (
	"slices"
	"time"
)

// maxAccessChanges is small because the list is stored on the organization or project, which every
// request in that scope reads.
const maxAccessChanges = 20

// AccessChanges lists the people whose removal or change of role in an organization or project the
// clean-up worker has not handled yet. It grants and denies nothing: it tells a request whose
// assignments may have ended although their tasks still show them as active.
type AccessChanges []AccessChange

// AccessChange records when one person was last removed or given another role.
type AccessChange struct {
	UserID string    `json:"userId"`
	At     time.Time `json:"at"`
}

// Add records a person's change in place of their earlier one. A full list drops its oldest entry.
func (c *AccessChanges) Add(userID string, now time.Time) {
	kept := slices.DeleteFunc(*c, func(old AccessChange) bool { return old.UserID == userID })
	kept = append(kept, AccessChange{UserID: userID, At: now})
	*c = kept[max(0, len(kept)-maxAccessChanges):]
}

// Has reports whether a person is among them.
func (c AccessChanges) Has(userID string) bool { return c.Of(userID).UserID != "" }

// Of returns a person's access change, zero if there is none.
func (c AccessChanges) Of(userID string) AccessChange {
	if i := slices.IndexFunc(c, func(one AccessChange) bool { return one.UserID == userID }); i >= 0 {
		return c[i]
	}
	return AccessChange{}
}

// Remove drops an access change, unless a newer one has replaced it, and reports whether it did.
func (c *AccessChanges) Remove(change AccessChange) bool {
	before := len(*c)
	*c = slices.DeleteFunc(*c, func(one AccessChange) bool { return one.UserID == change.UserID && one.At.Equal(change.At) })
	return len(*c) < before
}
