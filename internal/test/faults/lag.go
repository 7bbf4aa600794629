package faults

import (
	"maps"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/signoff-pm/signoff/internal/table/dynamo"
)

// staleItem is what the indexes still show of an item: nil if it did not exist.
type staleItem struct {
	item  item
	until time.Time // zero for until CatchUp
}

// CatchUp ends all lag in the indexes.
func (t *Transport) CatchUp() {
	t.mu.Lock()
	defer t.mu.Unlock()
	clear(t.stale)
}

// freeze remembers items as they are before a write, unless they lag already.
func (t *Transport) freeze(c call, ids []itemID) error {
	already := t.staleItems()
	for _, id := range ids {
		if _, ok := already[id]; ok {
			continue
		}
		key := item{dynamo.Schema.PK: {S: &id.pk}, dynamo.Schema.SK: {S: &id.sk}}
		output, err := exchange[struct{ Item item }](t, c, "GetItem", action{TableName: id.table, Key: key})
		if err != nil {
			return err
		}
		t.mu.Lock()
		old := staleItem{item: output.Item}
		if t.config.Lag > 0 {
			old.until = time.Now().Add(t.config.Lag)
		}
		t.stale[id] = old
		t.mu.Unlock()
	}
	return nil
}

func (t *Transport) staleItems() map[itemID]staleItem {
	t.mu.Lock()
	defer t.mu.Unlock()
	maps.DeleteFunc(t.stale, func(_ itemID, old staleItem) bool { return !old.until.IsZero() && time.Now().After(old.until) })
	return maps.Clone(t.stale)
}

// lagging turns a page into what an index would give that has not seen the
// latest writes: new entries are missing, and changed or deleted ones stand as they were.
func lagging(input queryInput, output queryOutput, stale map[itemID]staleItem) queryOutput {
	index := dynamo.Schema.Indexes[slices.IndexFunc(dynamo.Schema.Indexes, func(s dynamo.IndexSchema) bool { return s.Name == input.IndexName })]
	compare := func(a, b item) int {
		if !input.ScanIndexForward {
			a, b = b, a
		}
		return strings.Compare(a.text(index.SK), b.text(index.SK))
	}
	output.Items = slices.DeleteFunc(output.Items, func(it item) bool {
		_, lags := stale[idOf(input.TableName, it)]
		return lags
	})
	for id, old := range stale {
		onPage := (input.ExclusiveStartKey == nil || compare(old.item, input.ExclusiveStartKey) > 0) &&
			(output.LastEvaluatedKey == nil || compare(old.item, output.LastEvaluatedKey) <= 0)
		if id.table == input.TableName && onPage && input.matches(old.item.text(index.PK), old.item.text(index.SK)) {
			output.Items = append(output.Items, project(index, old.item))
		}
	}
	slices.SortFunc(output.Items, compare)
	return output
}

var placeholder = regexp.MustCompile(`:\w+`)

// matches reads the engine's three key conditions by their number of values:
// a partition, alone or with a prefix or with two bounds.
func (in queryInput) matches(pk, sk string) bool {
	var values []string
	for _, name := range placeholder.FindAllString(in.KeyConditionExpression, -1) {
		values = append(values, in.ExpressionAttributeValues.text(name))
	}
	switch len(values) {
	case 2:
		return pk == values[0] && strings.HasPrefix(sk, values[1])
	case 3:
		return pk == values[0] && values[1] <= sk && sk <= values[2]
	default:
		return pk == values[0]
	}
}

func project(index dynamo.IndexSchema, it item) item {
	kept := append([]string{dynamo.Schema.PK, dynamo.Schema.SK, index.PK, index.SK}, index.Include...)
	projected := maps.Clone(it)
	maps.DeleteFunc(projected, func(name string, _ value) bool { return !slices.Contains(kept, name) })
	return projected
}
