package meter

import "github.com/signoff-pm/signoff/internal/table"

const (
	readUnitBytes  = 4 << 10
	writeUnitBytes = 1 << 10
)

// units rounds up. Even an absent item costs one.
func units(bytes, unit int) float64 { return float64(max(1, (bytes+unit-1)/unit)) }

func size(it *table.Item) int {
	if it == nil {
		return 0
	}
	return it.Size()
}

// readCost rounds each key up on its own, and each query as a whole.
func readCost(keys []table.Key, queries []table.Query, result table.Result) Counts {
	c := Counts{ItemsRead: len(result.Items)}
	seen := make(map[table.Key]bool, len(keys))
	for _, key := range keys {
		if !seen[key] {
			seen[key] = true
			it := result.Items[key]
			c.ReadUnits += units(it.Size(), readUnitBytes)
		}
	}
	c.Calls = (len(seen)+table.MaxBatchKeys-1)/table.MaxBatchKeys + len(queries)
	for i, page := range result.Pages {
		c.ItemsRead += len(page.Items)
		c.ReadUnits += pageUnits(queries[i], page)
	}
	return c
}

func pageUnits(q table.Query, page table.Page) float64 {
	bytes := 0
	for i := range page.Items {
		bytes += page.Items[i].Size()
	}
	// The DynamoDB engine also reads the item at After, and one past the page.
	// They are not in the answer, so they are taken to be of its average size.
	if n := len(page.Items); n > 0 {
		average := bytes / n
		if q.After != "" {
			bytes += average
		}
		if page.More {
			bytes += average
		}
	}
	if q.Index != table.Base || q.Eventual {
		return units(bytes, readUnitBytes) / 2 // not consistent, so half the price
	}
	return units(bytes, readUnitBytes)
}

// writeCost prices each item at the larger of its sizes before and after. A
// transaction doubles that, but not the writes to indexes, which follow later.
func writeCost(writes []table.Write, stored map[table.Key]table.Item, transaction, applied bool) Counts {
	c := Counts{Calls: min(1, len(writes))}
	for _, w := range writes {
		var before *table.Item
		if it, ok := stored[w.Key]; ok {
			before = &it
		}
		after := w.Apply(before)
		itemUnits := units(max(size(before), size(after)), writeUnitBytes)
		if transaction {
			itemUnits *= 2
		}
		c.WriteUnits += itemUnits
		if applied {
			for _, index := range table.Secondary {
				c.WriteUnits += indexUnits(index, before.Projection(index), after.Projection(index))
			}
		}
	}
	return c
}

func indexUnits(index table.Index, before, after *table.Item) float64 {
	switch {
	case before.Equal(after):
		return 0
	case before != nil && after != nil && before.Place(index) != after.Place(index):
		return units(size(before), writeUnitBytes) + units(size(after), writeUnitBytes) // a delete and a put
	default:
		return units(max(size(before), size(after)), writeUnitBytes)
	}
}
