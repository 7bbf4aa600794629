package domain

import "time"

// Ticket opens one WebSocket. It is stored under its token's hash.
type Ticket struct {
	Scope
	Hash          string    `json:"hash"`
	UserID        string    `json:"userId"`
	TokenIssuedAt time.Time `json:"tokenIssuedAt,omitzero"` // of the access token that asked for it
	ExpiresAt     time.Time `json:"expiresAt"`
	Cards         bool      `json:"cards,omitempty"`
}
