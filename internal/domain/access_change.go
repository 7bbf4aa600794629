package domain

import (
	"slices"
	"time"
)

// maxAccessChanges is small, since every request reads them.
const maxAccessChanges = 20

// AccessChanges are the people who were removed from an organization or project, or
// given another role in it, and after whom no worker has tidied up yet. They decide
// nothing: they tell a request whose assignments may have ended unseen by the tasks.
type AccessChanges []AccessChange

// AccessChange is when one person's standing last changed.
type AccessChange struct {
	UserID string    `json:"userId"`
	At     time.Time `json:"at"`
}

// Add adds a person, and forgets the oldest.
func (d *AccessChanges) Add(userID string, now time.Time) {
	kept := slices.DeleteFunc(*d, func(old AccessChange) bool { return old.UserID == userID })
	kept = append(kept, AccessChange{UserID: userID, At: now})
	*d = kept[max(0, len(kept)-maxAccessChanges):]
}

// Has reports whether a person is among them.
func (d AccessChanges) Has(userID string) bool { return d.Of(userID).UserID != "" }

// Of returns a person's departure, zero if there is none.
func (d AccessChanges) Of(userID string) AccessChange {
	if i := slices.IndexFunc(d, func(one AccessChange) bool { return one.UserID == userID }); i >= 0 {
		return d[i]
	}
	return AccessChange{}
}

// Remove drops a departure, and reports whether it was there.
func (d *AccessChanges) Remove(change AccessChange) bool {
	before := len(*d)
	*d = slices.DeleteFunc(*d, func(one AccessChange) bool { return one.UserID == change.UserID && one.At.Equal(change.At) })
	return len(*d) < before
}
