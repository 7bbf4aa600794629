package index

import (
	"context"
	"hash/maphash"
	"maps"
	"slices"
	"sync"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/rules"
	"github.com/signoff-pm/signoff/internal/store"
	"github.com/signoff-pm/signoff/internal/worker"
)

// blockLocks make this process's runs on one block take turns. Side by side all but one would lose
// their commit, and pay for it.
var (
	blockLocks [256]sync.Mutex
	lockSeed   = maphash.MakeSeed()
)

const blocksAtOnce = 5

type blockID struct {
	store *store.Store
	scope domain.Scope
	index int
}

// summarize brings the summaries of some tasks up to date, and respaces any position that has grown long.
func (x indexer) summarize(ctx context.Context, numbers []int) error {
	blocks := map[int][]int{}
	for _, number := range numbers {
		blocks[number/store.BlockSize] = append(blocks[number/store.BlockSize], number)
	}
	return worker.Join(worker.SideBySide(ctx, blocksAtOnce, slices.Collect(maps.Values(blocks)), func(numbers []int) error {
		summaries, _, err := x.summarizeBlock(ctx, numbers, false)
		if err != nil {
			return err
		}
		return worker.InTurn(ctx, summaries, func(summary domain.TaskSummary) error { return x.respace(ctx, summary.DraggedTo) })
	}))
}

// summarizeBlock is summarize for numbers of one block, each of which a task has or once had. With
// whole, they are all of the block's numbers, so a damaged block is replaced. It returns the
// summaries, and whether it wrote.
func (x indexer) summarizeBlock(ctx context.Context, numbers []int, whole bool) (summaries []domain.TaskSummary, wrote bool, err error) {
	lock := &blockLocks[maphash.Comparable(lockSeed, blockID{x.Store, x.scope, numbers[0] / store.BlockSize})%uint64(len(blockLocks))]
	lock.Lock()
	defer lock.Unlock()
	for changed := true; changed && err == nil; wrote = wrote || changed {
		err = x.Store.Update(ctx, func(s *store.Session) (err error) {
			changed = false
			if err := s.Load(ctx, store.ScopeItems(x.scope), store.BlockOf(x.scope, numbers[0]), store.Tasks(x.scope, numbers)); err != nil {
				return err
			}
			if retained, err := s.Retained(ctx, x.scope); !retained {
				return err
			}
			if summaries, err = x.currentSummaries(ctx, s, numbers); err == nil {
				changed, err = s.PutSummaries(x.scope, summaries, whole)
			}
			return err
		})
	}
	return summaries, wrote, err
}

// currentSummaries has one for each number, also for those whose task is gone.
func (x indexer) currentSummaries(ctx context.Context, s *store.Session, numbers []int) ([]domain.TaskSummary, error) {
	present, err := rules.Summarize(ctx, s, x.scope, numbers)
	summaries := make([]domain.TaskSummary, len(numbers))
	for i, number := range numbers {
		summaries[i] = domain.TaskSummary{Number: number, Deleted: true}
		if at := slices.IndexFunc(present, func(t *domain.TaskSummary) bool { return t.Number == number }); at >= 0 {
			summaries[i] = *present[at]
		}
	}
	return summaries, err
}
