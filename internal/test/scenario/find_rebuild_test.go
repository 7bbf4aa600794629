package scenario

import (
	"context"
	"errors"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/signoff-pm/signoff/internal/table"
	"github.com/signoff-pm/signoff/internal/test/apitest"
)

// found returns what the indexes answer.
func (c *crew) found() (answers []string) {
	for _, path := range []string{"/tasks?sort=title", "/labels", "/board?limit=1", "/collections", "/trend"} {
		answers = append(answers, c.boss.Get(c.web.Path+path).Is(200).Raw())
	}
	return append(answers, c.boss.All(c.searchPath("p")).Raw(), c.boss.All(c.searchPath("website")).Raw())
}

func TestARebuildRepairsWhateverTheIndexesHold(t *testing.T) {
	c := startCrew(t, apitest.AnyEvents(), apitest.Needs("a table of its own"))
	c.fillBacklog()
	c.lead.Comment(c.ann.Report(c.task, Map{"title": "Proofs"}), "Perfect")
	c.Settle()
	want := c.found()

	for name, damage := range map[string]func(table.Item) *table.Write{
		"lost postings": func(item table.Item) *table.Write {
			if item.Kind != "posting" {
				return nil
			}
			return &table.Write{Key: item.Key, Delete: true}
		},
		"unreadable summaries and wrong counts": func(item table.Item) *table.Write {
			switch item.Kind {
			case "summaries":
				item.Data, item.Rev = []byte(`{"org":"`+c.org.Slug+`","project":"WEB","packed":"AAAA"}`), 7
				return &table.Write{Key: item.Key, Put: &item}
			case "task-counts":
				return &table.Write{Key: item.Key, Add: table.Counts{"total": 5, "pending:pending": 5}}
			default:
				return nil
			}
		},
	} {
		for _, item := range c.Items() {
			if write := damage(item); write != nil {
				require.NoError(t, c.Table().Commit(t.Context(), []table.Write{*write}))
			}
		}
		assert.NotEqual(t, want[2]+want[5], c.boss.Get(c.web.Path+"/board?limit=1").Raw()+c.boss.All(c.searchPath("p")).Raw(), name)
		c.boss.Post(c.web.Path+"/statistics/rebuild", nil).Is(202)
		c.Settle()
		assert.Equal(t, want, c.found(), name)
	}
}

func TestARebuildMakesUpForLostEvents(t *testing.T) {
	gate := &busGate{}
	c := startCrew(t, apitest.AnyEvents(), apitest.WrapBus(gate.wrap))
	remark := c.ann.Comment(c.task, "zq4471")
	c.Settle()
	gate.hold()
	c.fillBacklog()
	c.ann.Delete(remark.Path).Is(204)
	c.Settle()
	gate.open()

	c.boss.Post(c.web.Path+"/statistics/rebuild", nil).Is(202)
	c.Settle()
	assert.Equal(t, []int{3, 2, 4, 1, 5}, numbersAt(c.ann, c.web.Path+"/tasks?sort=title"))
	c.finds(c.ann, "eclair", "WEB-2")
	c.ann.Get(c.phase.Path).Is(200).Has("progress", Map{"total": 2, "done": 1})
	assert.Empty(t, c.ItemsHolding("zq4471#"))
}

// halfBatches applies half of a batch, and then fails.
type halfBatches struct {
	table.Table
	failing atomic.Bool
}

func (h *halfBatches) Batch(ctx context.Context, writes []table.Write) error {
	if h.failing.Load() {
		return errors.Join(h.Table.Batch(ctx, writes[:len(writes)/2]), table.ErrUnavailable)
	}
	return h.Table.Batch(ctx, writes)
}

func TestPostingsThatWereHalfWrittenAreMadeGood(t *testing.T) {
	faulty := &halfBatches{}
	c := startCrew(t, apitest.WrapTable(func(inner table.Table) table.Table { faulty.Table = inner; return faulty }))
	faulty.failing.Store(true)
	remark := c.ann.Comment(c.task, "zqa zqb zqc zqd kept1 kept2 kept3 kept4")
	c.Settle()
	c.ann.Patch(remark.Path, Map{"content": "kept1 kept2 kept3 kept4 added"}).Is(200, "comment.updated")
	c.Settle()
	faulty.failing.Store(false)
	c.Settle()

	c.finds(c.boss, "kept1 kept2 kept3 kept4", remark.ID)
	c.finds(c.boss, "added", remark.ID)
	assert.Empty(t, c.ItemsHolding("zqa", "zqb", "zqc", "zqd"))
}
