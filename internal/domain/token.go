package domain

import (
	"crypto/rand"
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
	"fmt"
)

// NewToken returns a secret that is safe in a URL.
func NewToken() string { return rand.Text() + rand.Text() }

// Hash returns a short hex digest, to use in a key in place of a secret or of arbitrary text.
func Hash(s string) string { return hexSum(s)[:40] }

func hexSum(text string) string {
	sum := sha256.Sum256([]byte(text))
	return string(hex.AppendEncode(make([]byte, 0, 2*sha256.Size), sum[:]))
}

// NewCode returns six random digits.
func NewCode() string {
	var random [8]byte
	_, _ = rand.Read(random[:]) // never fails
	return fmt.Sprintf("%06d", binary.BigEndian.Uint64(random[:])%1_000_000)
}
