package domain

import "time"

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
