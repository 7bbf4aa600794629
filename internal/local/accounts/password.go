package accounts

import (
	"crypto/rand"
	"crypto/subtle"
	"runtime"
	"unicode/utf8"

	"golang.org/x/crypto/argon2"

	"github.com/signoff-pm/signoff/internal/platform/directory"
)

// Cost is the work that goes into one Argon2id hash.
type Cost struct{ Passes, MemoryKiB uint32 }

var (
	// Standard is the cost for real passwords.
	Standard = Cost{Passes: 2, MemoryKiB: 19 * 1024}
	// Cheap protects nothing. It is for tests that make many accounts.
	Cheap = Cost{Passes: 1, MemoryKiB: 8}
)

// The user pool's password policy.
const minPassword, maxPassword = 10, 256

// passwordHash carries its own cost, so that the standard can rise later.
type passwordHash struct {
	Cost      Cost
	Salt, Sum []byte
}

type hasher struct {
	cost Cost
	// slots bounds the memory that a burst of logins takes.
	slots chan struct{}
}

func newHasher(cost Cost) hasher {
	return hasher{cost: cost, slots: make(chan struct{}, runtime.GOMAXPROCS(0))}
}

func (h hasher) hash(password string) (passwordHash, error) {
	if n := utf8.RuneCountInString(password); n < minPassword || n > maxPassword {
		return passwordHash{}, directory.ErrBadPassword
	}
	salt := []byte(rand.Text())
	return passwordHash{Cost: h.cost, Salt: salt, Sum: h.sum(password, salt, h.cost)}, nil
}

// matches does the same work when there is no hash to match, so that its time
// does not tell whether an account exists.
func (h hasher) matches(stored passwordHash, password string) bool {
	if stored.Sum == nil {
		stored.Cost = h.cost
	}
	return subtle.ConstantTimeCompare(h.sum(password, stored.Salt, stored.Cost), stored.Sum) == 1
}

func (h hasher) sum(password string, salt []byte, cost Cost) []byte {
	h.slots <- struct{}{}
	defer func() { <-h.slots }()
	return argon2.IDKey([]byte(password), salt, cost.Passes, cost.MemoryKiB, 1, 32)
}
