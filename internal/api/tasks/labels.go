package tasks

import (
	"context"
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/rest"
)

// Label is one that tasks have.
type Label struct {
	Name  string `json:"name" example:"copy" doc:"Of spellings that differ only in case, the most used."`
	Count int    `json:"count" example:"12" doc:"How many tasks have it, done ones too."`
}

func listLabels(ctx context.Context, c *rest.Call, in *rest.Paging) (*rest.Page[Label], error) {
	summaries, err := visibleSummaries(ctx, c, true)
	if err != nil {
		return nil, err
	}
	bySpelling := map[string]int{}
	for _, summary := range summaries {
		for _, name := range summary.Labels {
			bySpelling[name]++
		}
	}
	byFolded := map[string]Label{}
	for name, count := range bySpelling {
		folded := domain.FoldName(name)
		label := byFolded[folded]
		if most := bySpelling[label.Name]; count > most || (count == most && name < label.Name) {
			label.Name = name
		}
		label.Count += count
		byFolded[folded] = label
	}
	positions := make(map[string]string, len(byFolded))
	for folded, label := range byFolded {
		positions[label.Name] = fmt.Sprintf("%010d%s", math.MaxInt32-label.Count, folded)
	}
	return rest.PageOf(c, *in, slices.Collect(maps.Values(byFolded)), func(label Label) string { return positions[label.Name] })
}
