package state

import (
	"crypto/rand"

	"go.etcd.io/bbolt"
)

const keys Bucket[[]byte] = "keys"

// SigningKey returns the data folder's key for one purpose, so that what it signs outlasts a restart
// and is worth nothing to another folder.
func SigningKey(db *bbolt.DB, purpose string) ([]byte, error) {
	key, found, err := keys.Read(db, purpose)
	if err != nil || found {
		return key, err
	}
	key = make([]byte, 32)
	_, _ = rand.Read(key) // never fails
	return key, keys.Write(db, purpose, key)
}
