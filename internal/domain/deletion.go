package domain

import "time"

// Deletion makes something vanish at once, and leaves it restorable for a while.
type Deletion struct {
	DeletedAt *time.Time `json:"deletedAt,omitempty"`
	Erased    bool       `json:"erased,omitempty"` // the data is gone; the item remains to reserve its slug or key
}

// Deleted reports whether it is deleted or erased.
func (d Deletion) Deleted() bool { return d.DeletedAt != nil || d.Erased }

// Restorable reports whether it is deleted and can still come back.
func (d Deletion) Restorable(now time.Time) bool {
	return d.DeletedAt != nil && !d.Erased && now.Before(d.DeletedAt.Add(RestoreWindow))
}
