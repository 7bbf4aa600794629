package store

import (
	"cmp"
	"context"
	"slices"

	"github.com/signoff-pm/signoff/internal/table"
)

// MaxPageBytes bounds the stored size of a page. Lambda returns at most 6 MB,
// and wrapping JSON in its envelope can double it.
const MaxPageBytes = 2 << 20

// Pick says which items of a list make up a page. All of it is optional.
type Pick[T any] struct {
	Keep  func(*T) bool   // a filter
	Load  func(*T) Source // what to fetch for each kept item, in one batch for the page
	Bytes int             // in place of MaxPageBytes
}

type picked[T any] struct {
	value    *T
	position string
	size     int
	related  Source
}

// Page returns the page that From selected, and the position that the next one
// follows, empty at the end. A page may be short, even empty, before the end.
func (l List[T]) Page(ctx context.Context, s *Session, pick Pick[T]) (values []*T, next string, err error) {
	kept, next, err := l.examine(ctx, s, pick)
	if err == nil && l.further > 0 && len(kept) < l.limit && next != "" {
		l.after, l.limit, l.examined = next, l.limit-len(kept), l.further
		var more []picked[T]
		more, next, err = l.examine(ctx, s, pick)
		kept = append(kept, more...)
	}
	if err != nil {
		return nil, "", err
	}
	related := make(Sources, len(kept))
	for i, k := range kept {
		related[i] = k.related
	}
	if err := s.Load(ctx, related); err != nil {
		return nil, "", err
	}
	room := cmp.Or(pick.Bytes, MaxPageBytes)
	values = slices.Grow(values, len(kept))
	for i, k := range kept {
		if room -= k.size + s.size(k.related); room < 0 && i > 0 {
			return values, kept[i-1].position, nil
		}
		values = append(values, k.value)
	}
	return values, next, nil
}

func (l List[T]) examine(ctx context.Context, s *Session, pick Pick[T]) (kept []picked[T], next string, err error) {
	if err := s.Load(ctx, l); err != nil {
		return nil, "", err
	}
	items, more := l.candidates(s)
	index := l.queries[0].Index
	if keysOnly := index == table.Lists || index == table.Due; keysOnly && l.among == nil {
		if len(items) > l.limit {
			items, more = items[:l.limit], true
		}
		if err := s.Load(ctx, l.wholeItems(items)); err != nil {
			return nil, "", err
		}
	}
	kept = make([]picked[T], 0, min(len(items), l.limit))
	if index == table.Base {
		s.expect(min(len(items), 2*l.limit+usualBatch))
	}
	for i := range items {
		if len(kept) == l.limit {
			return kept, next, nil
		}
		item := &items[i]
		next = item.Place(index).SK
		value, size, err := l.value(s, item)
		if err != nil {
			return nil, "", err
		}
		if value == nil || (pick.Keep != nil && !pick.Keep(value)) {
			continue
		}
		k := picked[T]{value: value, position: next, size: size}
		if pick.Load != nil {
			k.related = pick.Load(value)
		}
		kept = append(kept, k)
	}
	if !more {
		next = ""
	}
	return kept, next, nil
}

// Items names what Page has yet to read for a loaded page of an index that holds only keys, so that it
// can be loaded in one batch with other items.
func (l List[T]) Items(s *Session) Source {
	items, _ := l.candidates(s)
	return l.wholeItems(items[:min(len(items), l.limit)])
}

func (l List[T]) wholeItems(items []table.Item) Sources {
	var sources Sources
	for i := range items {
		if l.only != nil && !l.only(items[i].Key) {
			continue
		}
		sources = append(sources, l.kind.at(items[i].Key))
		if l.with != nil {
			sources = append(sources, l.with(&items[i]))
		}
	}
	return sources
}

// value returns what a candidate holds and its size, or nil if it is gone.
func (l List[T]) value(s *Session, item *table.Item) (*T, int, error) {
	if l.only != nil && !l.only(item.Key) {
		return nil, 0, nil
	}
	index := l.queries[0].Index
	if index == table.Cards && l.among == nil {
		// The Cards index holds only part of an item and may lag, so the value is not cached as the item.
		if s.expired(item) {
			return nil, 0, nil
		}
		value, err := l.kind.decode(item)
		return value, len(item.Data), err
	}
	if index == table.Base {
		if err := l.kind.cache(s, item.Key, item); err != nil {
			return nil, 0, err
		}
	}
	stored := s.known[item.Key].stored
	if stored == nil || stored.Place(index).PK != item.Place(index).PK {
		return nil, 0, nil // the index lags
	}
	return l.kind.at(item.Key).In(s), len(stored.Data) + len(stored.Text), nil
}
