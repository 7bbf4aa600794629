package store

import (
	"bytes"
	"context"
	"slices"
	"strings"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/table"
)

const (
	// BlockSize is how many task numbers share an item. A larger block makes a write dearer, and
	// a smaller one compresses less.
	BlockSize = 64
	// maxLabelBytes keeps a block within DynamoDB's 400 KB, whatever its tasks hold.
	maxLabelBytes = 1000
)

// SummaryBlock holds the summaries of a run of task numbers.
type SummaryBlock struct {
	domain.Scope
	Index  int    `json:"index"`
	Packed []byte `json:"packed"` // see pack
}

var summaryBlocks = &Kind[SummaryBlock]{name: "summaries", bookkeeping: true, place: func(b *SummaryBlock) table.Item {
	return table.Item{Key: table.Key{PK: scopePK(b.Scope, indexPart), SK: join("SUMMARY", padded(b.Index))}}
}}

// BlockOf names the block that holds a task's summary.
func BlockOf(scope domain.Scope, number int) Ref[SummaryBlock] {
	return summaryBlocks.Of(&SummaryBlock{Scope: scope, Index: number / BlockSize})
}

// PutSummaries stages some summaries of one loaded block, and reports whether any differed. With
// whole, they are all that the block should hold, so one that cannot be read is replaced.
func (s *Session) PutSummaries(scope domain.Scope, summaries []domain.TaskSummary, whole bool) (changed bool, err error) {
	number := summaries[0].Number
	stored, err := unpack(domain.Value(BlockOf(scope, number).In(s)).Packed)
	if err != nil && !whole {
		return false, err
	}
	next := slices.Clone(stored)
	for _, summary := range summaries {
		if len(strings.Join(summary.Labels, "")) > maxLabelBytes {
			summary.Labels, summary.LongLabels = nil, true
		}
		at, found := slices.BinarySearchFunc(next, summary.Number, func(other domain.TaskSummary, n int) int { return other.Number - n })
		if !found {
			next = slices.Insert(next, at, summary)
		}
		next[at] = summary
	}
	plain := encode(next)
	if changed = !bytes.Equal(plain, encode(stored)); changed {
		summaryBlocks.Put(s, &SummaryBlock{Scope: scope, Index: number / BlockSize, Packed: pack(plain)})
	}
	return changed, nil
}

// Summaries is the summaries of all of a project's tasks, deleted ones too. They may lag.
type Summaries struct{ query table.Query }

// SummariesOf names a project's summaries.
func SummariesOf(scope domain.Scope) Summaries {
	return Summaries{table.Query{PK: scopePK(scope, indexPart), Prefix: prefix("SUMMARY"), Limit: MaxExamined, Eventual: true}}
}

func (all Summaries) addTo(p *plan) { p.queries = append(p.queries, all.query) }

// Read returns the summaries by number, with Prepare called. They are shared with other sessions, and
// must not be changed.
func (all Summaries) Read(ctx context.Context, s *Session) ([]*domain.TaskSummary, error) {
	var summaries []*domain.TaskSummary
	for query := all.query; ; {
		page, err := s.takePage(ctx, query)
		if err != nil {
			return nil, err
		}
		summaries = slices.Grow(summaries, len(page.Items)*BlockSize)
		for i := range page.Items {
			block, err := s.summaries.unpacked(&page.Items[i])
			if err != nil {
				return nil, err
			}
			for j := range block {
				summaries = append(summaries, &block[j])
			}
		}
		if !page.More {
			return summaries, nil
		}
		query.After = page.Items[len(page.Items)-1].SK
	}
}
