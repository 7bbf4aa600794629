package store

import (
	"fmt"
	"sync"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/table"
)

// maxCachedBlocks holds a project of 100,000 tasks.
const maxCachedBlocks = 1700

// summaryCache saves unpacking a block that has not changed, which takes ten times as long as all
// that a request then does with it. The item is still read, so nothing stale is ever used.
type summaryCache struct {
	mu     sync.Mutex
	blocks map[table.Key]cachedBlock
}

type cachedBlock struct {
	rev       int64
	summaries []domain.TaskSummary
}

func (c *summaryCache) unpacked(item *table.Item) ([]domain.TaskSummary, error) {
	c.mu.Lock()
	cached := c.blocks[item.Key]
	c.mu.Unlock()
	if cached.rev == item.Rev {
		return cached.summaries, nil
	}
	block, err := summaryBlocks.decode(item)
	if err != nil {
		return nil, err
	}
	summaries, err := unpack(block.Packed)
	if err != nil {
		return nil, fmt.Errorf("%s / %s: %w", item.PK, item.SK, err)
	}
	for i := range summaries {
		summaries[i].Prepare()
	}
	c.keep(item.Key, cachedBlock{item.Rev, summaries})
	return summaries, nil
}

func (c *summaryCache) keep(key table.Key, block cachedBlock) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.blocks == nil {
		c.blocks = map[table.Key]cachedBlock{}
	}
	for other := range c.blocks { // in random order
		if len(c.blocks) < maxCachedBlocks {
			break
		}
		delete(c.blocks, other)
	}
	c.blocks[key] = block
}
