package tasks

import (
	"cmp"
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/signoff-pm/signoff/internal/domain"
)

// maxSortText is how much of a title decides its place, so that it fits a cursor.
const maxSortText = 1024

// sortKey is a task's place in an order.
type sortKey struct {
	value  int64
	text   string
	number int
}

// order is one way to sort tasks. Ties are by rising number, in either direction.
type order struct {
	by       string
	reversed bool
}

// The orders of the board and of the sign-off record. The others are the values of sort.
var (
	byUrgency    = order{by: "urgency"}
	byPosition   = order{by: "position"}
	byCompletion = order{by: "completion", reversed: true}
)

func orderOf(sort string) order {
	by, reversed := strings.CutPrefix(cmp.Or(sort, "number"), "-")
	return order{by, reversed}
}

func (o order) key(t *domain.TaskSummary) sortKey {
	key := sortKey{number: t.Number}
	switch o.by {
	case "number":
		key.value = int64(t.Number)
	case "priority":
		key.value = int64(t.Priority.Rank())
	case "points":
		key.value = int64(t.Points)
	case "updatedAt":
		key.value = t.UpdatedAt
	case "title":
		key.value, key.text = t.TitlePrefix, domain.ShortenBytes(t.SearchableTitle, maxSortText)
	case "dueDate":
		if key.text = string(t.Due); t.Due == "" { // last in either direction
			key.value = math.MaxInt32
		}
		return key
	case byUrgency.by:
		key.value, key.text = int64(t.Priority.Rank()), cmp.Or(string(t.Due), "~")
	case byCompletion.by:
		key.value = t.CompletedAt*time.Minute.Milliseconds() + t.CompletedMs
	case byPosition.by:
		key.text = string(t.Position)
	}
	if o.reversed {
		key.value = -key.value
	}
	return key
}

func (o order) compare(a, b sortKey) int {
	if a.value != b.value {
		return cmp.Compare(a.value, b.value)
	}
	if o.reversed {
		a.text, b.text = b.text, a.text
	}
	return cmp.Or(strings.Compare(a.text, b.text), a.number-b.number)
}

// position is what a cursor holds. It is empty for the zero key.
func (k sortKey) position() string {
	if k.number == 0 {
		return ""
	}
	return strconv.Itoa(k.number) + " " + strconv.FormatInt(k.value, 10) + " " + k.text
}

// keyAt returns the zero key for the start of a list, and for a position that was forged.
func keyAt(position string) (key sortKey) {
	if parts := strings.SplitN(position, " ", 3); len(parts) == 3 {
		key.number, _ = strconv.Atoi(parts[0])
		key.value, _ = strconv.ParseInt(parts[1], 10, 64)
		key.text = parts[2]
	}
	return key
}
