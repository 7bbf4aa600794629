package table

import (
	"fmt"
	"unicode/utf8"
)

// DynamoDB's limits. Both engines enforce them through the checks in this file.
const (
	MaxWrites      = 100       // in one commit
	MaxCommitBytes = 4 << 20   // all the items that one commit sends
	MaxItemBytes   = 400 << 10 // counts included
	MaxPageBytes   = 1 << 20
	MaxBatchKeys   = 100 // in one call; a Read may make several
	MaxBatchWrites = 25  // in one call; a Batch may make several
	MaxPKBytes     = 2048
	MaxSKBytes     = 1024
	MaxNameBytes   = 255 // of a count's name

	// The counts that a write changes, and its conditions, must each fit an expression of 4 KB.
	MaxCounts     = 100
	MaxConditions = 50
)

func invalid(format string, args ...any) error {
	return fmt.Errorf("%w: %s", ErrInvalid, fmt.Sprintf(format, args...))
}

// CheckRead returns ErrInvalid, with the cause, for a read that DynamoDB would refuse.
func CheckRead(keys []Key, queries []Query) error {
	for _, key := range keys {
		if err := checkKey(key); err != nil {
			return err
		}
	}
	for _, q := range queries {
		if err := checkQuery(q); err != nil {
			return err
		}
	}
	return nil
}

// CheckCommit returns ErrInvalid, with the cause, for a commit that DynamoDB
// would refuse whatever is stored.
func CheckCommit(writes []Write) error {
	if len(writes) > MaxWrites {
		return invalid("%d writes in one commit, the limit is %d", len(writes), MaxWrites)
	}
	seen := make(map[Key]bool, len(writes))
	total := 0
	for i, w := range writes {
		if err := checkWrite(w); err != nil {
			return fmt.Errorf("write %d: %w", i, err)
		}
		if seen[w.Key] {
			return invalid("write %d is the second on its item", i)
		}
		seen[w.Key] = true
		if sent := w.Apply(nil); sent != nil {
			if err := CheckSize(sent); err != nil {
				return fmt.Errorf("write %d: %w", i, err)
			}
			total += sent.Size()
		}
	}
	if total > MaxCommitBytes {
		return invalid("a commit of %d bytes, the limit is %d", total, MaxCommitBytes)
	}
	return nil
}

// CheckBatch returns ErrInvalid, with the cause, for writes that cannot go in a batch.
func CheckBatch(writes []Write) error {
	seen := make(map[Key]bool, len(writes))
	for i, w := range writes {
		if seen[w.Key] || len(w.If) > 0 || w.changesCounts() || (w.Put == nil && !w.Delete) {
			return invalid("write %d of a batch is not the one plain put or delete of its item", i)
		}
		seen[w.Key] = true
		if err := CheckCommit(writes[i : i+1]); err != nil {
			return err
		}
	}
	return nil
}

// CheckSize returns ErrInvalid for an item too large to store.
func CheckSize(it *Item) error {
	if size := it.Size(); size > MaxItemBytes {
		return invalid("an item of %d bytes, the limit is %d", size, MaxItemBytes)
	}
	return nil
}

func checkQuery(q Query) error {
	switch {
	case q.Index < Base || q.Index > Due:
		return invalid("no index %d", q.Index)
	case q.Limit < 1:
		return invalid("a query's limit of %d, it must be at least 1", q.Limit)
	case q.Prefix != "":
		if err := checkString("a prefix", q.Prefix, MaxSKBytes); err != nil {
			return err
		}
	}
	return checkString("a partition key", q.PK, MaxPKBytes)
}

func checkWrite(w Write) error {
	switch {
	case w.Delete && (w.Put != nil || w.changesCounts()):
		return invalid("a delete that also puts or changes counts")
	case w.ClearDue && (w.Put != nil || w.Delete || w.changesCounts() || w.Refusal(nil) == nil):
		return invalid("a ClearDue that also changes something else, or could create the item")
	case len(w.Add)+len(w.Set) > MaxCounts:
		return invalid("%d counts changed on one item, the limit is %d", len(w.Add)+len(w.Set), MaxCounts)
	case len(w.If) > MaxConditions:
		return invalid("%d conditions on one item, the limit is %d", len(w.If), MaxConditions)
	}
	for name := range w.Add {
		if err := checkCount(name); err != nil {
			return err
		}
	}
	for name := range w.Set {
		if _, added := w.Add[name]; added {
			return invalid("the count %q is both added to and set", name)
		}
		if err := checkCount(name); err != nil {
			return err
		}
	}
	for _, c := range w.If {
		if err := checkCondition(c); err != nil {
			return err
		}
	}
	if w.Put != nil {
		if err := checkPut(w.Put); err != nil {
			return err
		}
	}
	return checkKey(w.Key)
}

func checkPut(it *Item) error {
	if !utf8.ValidString(it.Kind) || !utf8.Valid(it.Data) || !utf8.Valid(it.Text) {
		return invalid("an item that is not UTF-8")
	}
	for _, index := range Secondary {
		if place := it.Place(index); place != (Key{}) {
			if err := checkKey(place); err != nil {
				return fmt.Errorf("%s: %w", index.Attrs().PK, err)
			}
		}
	}
	return nil
}

func checkCondition(c Condition) error {
	switch {
	case c.Test < Absent || c.Test > CountBelow:
		return invalid("no test %d", c.Test)
	case c.Test == RevIs && c.Value == 0:
		return invalid("a test for revision zero")
	case c.Test == CountBelow && c.Value < 1:
		return invalid("a test for a count below %d, the bound must be positive", c.Value)
	case c.Test == CountIs || c.Test == CountBelow:
		return checkCount(c.Count)
	}
	return nil
}

func checkCount(name string) error {
	if !IsCount(name) {
		return invalid("a count named %q, like one of the item's fields", name)
	}
	return checkString("a count's name", name, MaxNameBytes)
}

func checkKey(key Key) error {
	if err := checkString("a partition key", key.PK, MaxPKBytes); err != nil {
		return err
	}
	return checkString("a sort key", key.SK, MaxSKBytes)
}

// checkString leaves the value out of its error, since a key may hold a secret's hash or an address.
func checkString(what, value string, limit int) error {
	switch {
	case value == "":
		return invalid("%s is empty", what)
	case len(value) > limit:
		return invalid("%s of %d bytes, the limit is %d", what, len(value), limit)
	case !utf8.ValidString(value):
		return invalid("%s is not UTF-8", what)
	}
	return nil
}
