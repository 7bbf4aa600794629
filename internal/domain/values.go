package domain

import (
	"fmt"
	"time"

	"github.com/google/uuid"
)

// Person is how anyone is shown. Usernames never change, so it is safe to copy.
type Person struct {
	ID       string `json:"id" example:"5f0c1c0e-7d0b-4a57-9a5e-0d6c8f1b2a34"`
	Username string `json:"username" example:"ann"`
}

// IDs returns the ids of some people, in order, or nil if there are none.
func IDs(people []Person) (ids []string) {
	for _, person := range people {
		ids = append(ids, person.ID)
	}
	return ids
}

// Usernames returns the usernames of some people, in order, or nil if there are none.
func Usernames(people []Person) (usernames []string) {
	for _, person := range people {
		usernames = append(usernames, person.Username)
	}
	return usernames
}

// Scope is an organization, a project within it, or neither.
type Scope struct {
	Org     string `json:"org,omitempty"`
	Project string `json:"project,omitempty"`
}

// Record is the history that every editable thing has.
type Record struct {
	Version   int       `json:"version" example:"1" doc:"Also sent as the ETag. Send it as If-Match to change only what you have read."`
	CreatedAt time.Time `json:"createdAt"`
	UpdatedAt time.Time `json:"updatedAt"`
}

// NewRecord returns the record of something made now.
func NewRecord(now time.Time) Record { return Record{Version: 1, CreatedAt: now, UpdatedAt: now} }

// Touch notes a change.
func (r *Record) Touch(now time.Time) {
	r.Version++
	r.UpdatedAt = now
}

// CurrentVersion returns the version, also of whatever embeds the record.
func (r Record) CurrentVersion() int { return r.Version }

// NewID returns an id that sorts after those made before it.
func NewID() string { return uuid.Must(uuid.NewV7()).String() }

// IDsSince returns a position that sorts before every id made from a span before an id's own time.
func IDsSince(id string, span time.Duration) string {
	return IDsFrom(TimeOfID(id).Add(-span))
}

// TimeOfID returns when an id was made. Anything else gives the start of time.
func TimeOfID(id string) time.Time {
	parsed, _ := uuid.Parse(id)
	return time.Unix(parsed.Time().UnixTime())
}

// IDsFrom returns a position that sorts before every id made from a time on, and after all others.
func IDsFrom(t time.Time) string {
	digits := fmt.Sprintf("%012x", max(t.UnixMilli(), 0))
	return digits[:8] + "-" + digits[8:]
}

// Optional returns nil for the zero value, which JSON shows as null.
func Optional[T comparable](v T) *T {
	var zero T
	if v == zero {
		return nil
	}
	return &v
}

// Value returns what p points to, or the zero value.
func Value[T any](p *T) T {
	if p == nil {
		var zero T
		return zero
	}
	return *p
}
