package store

import (
	"context"
	"maps"
	"slices"
	"time"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/table"
)

// Session is one attempt at one piece of work. It reads each item at most once,
// and hands out the same value each time. It is not safe for concurrent use.
type Session struct {
	Now time.Time

	table     table.Table
	summaries *summaryCache
	known     map[table.Key]*entry
	pages     map[table.Query]table.Page
	lastFacts factsRefs

	writes       []*table.Write
	emitted      []*domain.Event
	emittedAt    time.Time // of the first event of a project, by the wall clock
	bulkEdit     string
	needsEvent   bool
	withoutEvent bool
}

// entry is what the session knows of one key.
type entry struct {
	stored *table.Item // as it was read, even if expired; nil if absent
	value  any         // the *T of its Kind, as changed since; nil if there is none
}

// Source is something to load: a Ref, a page of a List, or several Sources.
type Source interface{ addTo(*plan) }

// Sources are loaded together. Nil ones are passed over.
type Sources []Source

func (sources Sources) addTo(p *plan) {
	for _, source := range sources {
		if source != nil {
			source.addTo(p)
		}
	}
}

// ForEach is one source for each of some values.
func ForEach[T any](values []T, source func(T) Source) Sources {
	sources := make(Sources, len(values))
	for i, value := range values {
		sources[i] = source(value)
	}
	return sources
}

type plan struct {
	wants   []want
	queries []table.Query

	lastFacts factsRefs
}

type want struct {
	key  table.Key
	kind anyKind
}

// anyKind is a Kind, whatever its type.
type anyKind interface {
	cache(s *Session, key table.Key, item *table.Item) error
}

// Load fetches whatever the session does not have yet, in one round trip.
func (s *Session) Load(ctx context.Context, sources ...Source) error {
	var p plan
	Sources(sources).addTo(&p)
	wants := s.unknown(p.wants)
	queries := slices.DeleteFunc(p.queries, func(q table.Query) bool { _, ok := s.pages[q]; return ok })
	if len(wants)+len(queries) == 0 {
		return nil
	}
	keys := make([]table.Key, len(wants))
	for i, w := range wants {
		keys[i] = w.key
	}
	result, err := s.table.Read(ctx, keys, queries...)
	if err != nil {
		return err
	}
	s.expect(len(wants))
	for _, w := range wants {
		var item *table.Item
		if found, ok := result.Items[w.key]; ok {
			item = &found
		}
		if err := w.kind.cache(s, w.key, item); err != nil {
			return err
		}
	}
	for i, query := range queries {
		if s.pages == nil {
			s.pages = make(map[table.Query]table.Page)
		}
		s.pages[query] = result.Pages[i]
	}
	return nil
}

// usualBatch is about what a page's rows name, beside the caller's facts.
const usualBatch = 56

// expect makes room for more items at once. Growing step by step would hash each key several times.
func (s *Session) expect(more int) {
	if more > 2*len(s.known) {
		known := make(map[table.Key]*entry, len(s.known)+more)
		maps.Copy(known, s.known)
		s.known = known
	}
}

// unknown keeps the first want of each item that has not been read. A page's rows often ask for the same few.
func (s *Session) unknown(wants []want) []want {
	wanted := make(map[table.Key]struct{}, min(len(wants), usualBatch))
	return slices.DeleteFunc(wants, func(w want) bool {
		if _, repeated := wanted[w.key]; repeated || s.known[w.key] != nil {
			return true
		}
		wanted[w.key] = struct{}{}
		return false
	})
}

// size returns how many stored bytes a loaded source stands for.
func (s *Session) size(source Source) int {
	if source == nil {
		return 0
	}
	var p plan
	source.addTo(&p)
	total := 0
	for _, w := range p.wants {
		if e := s.known[w.key]; e != nil && e.stored != nil {
			total += len(e.stored.Data) + len(e.stored.Text)
		}
	}
	return total
}

// takePage reads a query's page if it has not been loaded, and forgets it, so that a long walk is
// never all in memory.
func (s *Session) takePage(ctx context.Context, query table.Query) (table.Page, error) {
	if page, loaded := s.pages[query]; loaded {
		delete(s.pages, query)
		return page, nil
	}
	result, err := s.table.Read(ctx, nil, query)
	if err != nil {
		return table.Page{}, err
	}
	return result.Pages[0], nil
}
