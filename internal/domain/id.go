package domain

import (
	"fmt"
	"time"

	"github.com/google/uuid"
)

// NewID returns an id that sorts after those made before it.
func NewID() string { return uuid.Must(uuid.NewV7()).String() }

// IDsSince is IDsFrom for the time that lies a span before an id was made.
func IDsSince(id string, span time.Duration) string {
	return IDsFrom(TimeOfID(id).Add(-span))
}

// TimeOfID returns when an id was made. A text that is no id gives a time before any id's.
func TimeOfID(id string) time.Time {
	parsed, _ := uuid.Parse(id)
	return time.Unix(parsed.Time().UnixTime())
}

// IDsFrom returns a position that sorts before every id made from a time on, and after all others.
func IDsFrom(t time.Time) string {
	digits := fmt.Sprintf("%012x", max(t.UnixMilli(), 0))
	return digits[:8] + "-" + digits[8:]
}
