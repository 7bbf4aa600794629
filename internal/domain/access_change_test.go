package domain

import (
	"strconv"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
)

func TestAccessChangesKeepOnlyTheLatest(t *testing.T) {
	now := time.Date(2027, 3, 1, 0, 0, 0, 0, time.UTC)
	var changes AccessChanges
	for i := range 21 {
		changes.Add(strconv.Itoa(i), now)
	}
	changes.Add("5", now.Add(time.Hour))

	assert.Len(t, changes, 20)
	assert.False(t, changes.Has("0"))
	assert.True(t, changes.Has("1"))
	assert.Equal(t, AccessChange{"5", now.Add(time.Hour)}, changes[19])
}

func TestAnAccessChangeIsNotRemovedForAnEarlierOne(t *testing.T) {
	now := time.Date(2027, 3, 1, 0, 0, 0, 0, time.UTC)
	var changes AccessChanges
	changes.Add("ann", now)
	changes.Add("bob", now)
	earlier := changes.Of("ann")
	changes.Add("ann", now.Add(time.Millisecond))

	assert.False(t, changes.Remove(earlier))
	assert.True(t, changes.Remove(changes.Of("ann")))
	assert.Equal(t, AccessChanges{{"bob", now}}, changes)
	assert.Zero(t, changes.Of("ann"))
}
