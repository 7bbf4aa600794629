package domain

import (
	"slices"
	"time"
)

// AccountErasure is the work that is left of deleting an account. It names addresses only by their hash.
type AccountErasure struct {
	UserID    string        `json:"userId"`
	Login     string        `json:"login,omitempty"` // until the directory has let go of the account
	Addresses []HeldAddress `json:"addresses,omitempty"`
	NextAt    time.Time     `json:"nextAt"` // of the last pass, which finds what the indexes did not show at first
}

// HeldAddress is one spelling of an address that an account had. Later it may be someone else's.
type HeldAddress struct {
	Hash  string    `json:"hash"`
	Until time.Time `json:"until"`
}

// AddAddress notes that the account had an address until a time.
func (e *AccountErasure) AddAddress(email string, until time.Time) {
	for _, spelling := range EmailSpellings(email) {
		if held := (HeldAddress{Hash(spelling), until}); email != "" && !slices.Contains(e.Addresses, held) {
			e.Addresses = append(e.Addresses, held)
		}
	}
}
