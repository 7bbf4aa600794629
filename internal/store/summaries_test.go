package store_test

import (
	"fmt"
	"math/rand/v2"
	"runtime"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/store"
	"github.com/signoff-pm/signoff/internal/test/testenv"
)

func TestABlockOfTheLargestSummariesFitsAnItem(t *testing.T) {
	f, random := start(t), rand.New(rand.NewPCG(1, 2))
	text := func(length int, from, span rune) string {
		var text strings.Builder
		for range length {
			text.WriteRune(from + random.Int32N(span))
		}
		return text.String()
	}
	const wide, anyWide = 0x10000, 0xf0000
	summaries := make([]domain.TaskSummary, store.BlockSize)
	for i := range summaries {
		summaries[i] = domain.TaskSummary{
			Number: store.BlockSize + i, Title: text(domain.MaxLine, wide, anyWide), ColumnID: text(64, 'a', 26), Labels: []string{text(250, wide, anyWide)},
			Owner: text(32, 'a', 26), CollectionID: domain.NewID(), PhaseID: domain.NewID(), DraggedTo: domain.Position(text(domain.MaxPosition, '0', 16)),
		}
		for range domain.MaxAssignees + 5 { // and the reviewers
			summaries[i].Assignees = append(summaries[i].Assignees, text(32, 'a', 26))
		}
	}
	f.commit(func(s *store.Session) {
		get(f, s, store.BlockOf(web, store.BlockSize))
		_, err := s.PutSummaries(web, summaries, false)
		require.NoError(t, err)
	})
	read, err := store.SummariesOf(web).Read(t.Context(), f.Begin())
	require.NoError(t, err)
	require.Len(t, read, store.BlockSize)
	require.Equal(t, summaries[63].Labels, read[63].Labels)
}

// BenchmarkFirstSummaries is what a process pays the first time that it sorts a project of 100,000 tasks.
func BenchmarkFirstSummaries(b *testing.B) {
	file := testenv.Bolt(b)
	for first := 0; first < 100_000; first += store.BlockSize {
		summaries := make([]domain.TaskSummary, store.BlockSize)
		for i := range summaries {
			summaries[i] = domain.TaskSummary{
				Number: first + i, Title: fmt.Sprint("Rewrite the help page on ", rand.Int64()), Status: domain.Pending, ColumnID: "pending", Owner: "ann",
				Priority: domain.High, Labels: []string{"copy"}, Assignees: []string{"bob"}, Due: "2027-03-12", UpdatedAt: rand.Int64(),
			}
		}
		s := store.New(file, time.Now).Begin()
		require.NoError(b, s.Load(b.Context(), store.BlockOf(web, first)))
		_, err := s.PutSummaries(web, summaries, true)
		require.NoError(b, err)
		require.NoError(b, s.Commit(b.Context()))
	}
	var data *store.Store
	for b.Loop() {
		data = store.New(file, time.Now)
		_, err := store.SummariesOf(web).Read(b.Context(), data.Begin())
		require.NoError(b, err)
	}
	var memory runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&memory)
	b.ReportMetric(float64(memory.HeapAlloc)/1e6, "MB-kept")
	runtime.KeepAlive(data)
}
