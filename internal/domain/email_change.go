package domain

import (
	"slices"
	"time"
)

// EmailChange is someone's request for a new email, which waits for the code that is mailed there.
type EmailChange struct {
	ID          string    `json:"id"`
	UserID      string    `json:"userId"`
	Email       string    `json:"email"`
	CodeHashes  []string  `json:"codeHashes,omitempty"` // one for each attempt to mail a code
	RequestedAt time.Time `json:"requestedAt"`
	// TokenIssuedAt is that of the access token which asked, so that signing out everywhere ends the request.
	TokenIssuedAt time.Time `json:"tokenIssuedAt"`
}

// NewCode returns a six-digit code and keeps its hash. The last few stay valid, since a mail that
// seemed to fail may have arrived.
func (c *EmailChange) NewCode() string {
	const kept = 3
	code := NewCode()
	c.CodeHashes = append(c.CodeHashes[max(0, len(c.CodeHashes)-kept+1):], Hash(c.ID+code))
	return code
}

// Accepts reports whether a code is one that was mailed.
func (c *EmailChange) Accepts(code string) bool {
	return slices.Contains(c.CodeHashes, Hash(c.ID+code))
}
