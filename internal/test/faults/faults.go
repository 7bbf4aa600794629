// Package faults makes DynamoDB Local misbehave as DynamoDB does. Its
// Transport goes beneath the real SDK client:
//
//	transport := faults.New(faults.Config{Seed: 1, Rates: faults.Rates{faults.LostAnswer: 0.2}})
//	table := testenv.Dynamo(t, testenv.WithTransport(transport))
//
// It rewrites requests after they are signed, so it cannot be used against AWS.
package faults

import (
	"math/rand/v2"
	"net/http"
	"sync"
	"time"
)

// Fault is one way to misbehave.
type Fault string

// The faults, and the calls that they strike.
const (
	Conflict       Fault = "conflict"        // a write meets another transaction
	ThrottleReason Fault = "throttle reason" // a transaction is cancelled for throttling
	InProgress     Fault = "in progress"     // a repeated transaction is told that its first attempt still runs
	Mismatch       Fault = "mismatch"        // a repeated transaction is taken for another under the same token
	LostAnswer     Fault = "lost answer"     // a write reaches the table, and then times out
	IndexLag       Fault = "index lag"       // a write does not show in the indexes yet
	Throttle       Fault = "throttle"        // any call is refused with an exception
	LostRequest    Fault = "lost request"    // any call times out before it reaches the table
	ServerError    Fault = "server error"    // any call gets a 500
	Unprocessed    Fault = "unprocessed"     // a batch leaves half its items, rounded up
	EmptyPage      Fault = "empty page"      // a query gives no items, but a cursor
)

// Rates gives each fault's chance, from 0 to 1, on a call that it can strike.
type Rates map[Fault]float64

// Config says how to misbehave. Its zero value passes everything through.
type Config struct {
	Seed    uint64 // the same seed and the same calls, in the same order, give the same faults
	Rates   Rates
	Latency time.Duration // added to every call

	// Overlaps makes a transaction hold its items for Latency. Any other write
	// to one of them then conflicts, even if both only check it.
	Overlaps bool
	// Lag is how long IndexLag lasts. Zero means until CatchUp.
	Lag time.Duration
}

// Transport injects faults. It is safe for concurrent use.
type Transport struct {
	// Next makes the real calls. Change it only before the first one.
	Next http.RoundTripper

	mu     sync.Mutex
	config Config
	random *rand.Rand
	forced map[Fault]int
	struck map[Fault]int
	tokens map[string]bool // of the transactions seen so far
	held   map[itemID]bool // by transactions in flight
	stale  map[itemID]staleItem
}

// New returns a transport over a connection pool of its own.
func New(config Config) *Transport {
	t := &Transport{
		Next:   &http.Transport{MaxIdleConnsPerHost: 64, IdleConnTimeout: 10 * time.Second},
		struck: map[Fault]int{}, tokens: map[string]bool{}, held: map[itemID]bool{}, stale: map[itemID]staleItem{},
	}
	t.Set(config)
	return t
}

// Set replaces the configuration and forgets forced faults, so that a test can
// build its data, or check it, undisturbed.
func (t *Transport) Set(config Config) {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.config, t.forced = config, map[Fault]int{}
	t.random = rand.New(rand.NewPCG(config.Seed, 0))
}

// Force makes a fault strike the next calls that it can, whatever its rate.
// InProgress brings about the repeated transaction that it needs.
func (t *Transport) Force(fault Fault, times int) {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.forced[fault] += times
}

// Count returns how often a fault has struck. Overlaps count as Conflict.
func (t *Transport) Count(fault Fault) int {
	t.mu.Lock()
	defer t.mu.Unlock()
	return t.struck[fault]
}

func (t *Transport) strikes(fault Fault) bool {
	t.mu.Lock()
	defer t.mu.Unlock()
	switch {
	case t.forced[fault] > 0:
		t.forced[fault]--
	case t.random.Float64() >= t.config.Rates[fault]:
		return false
	}
	t.struck[fault]++
	return true
}

func (t *Transport) pick(n int) int {
	t.mu.Lock()
	defer t.mu.Unlock()
	return t.random.IntN(n)
}

func (t *Transport) current() Config {
	t.mu.Lock()
	defer t.mu.Unlock()
	return t.config
}
