package main

import (
	"context"
	"fmt"
	"strings"

	"github.com/signoff-pm/signoff/internal/table"
)

// stall is a table on which a step of the backfill records only so many pages. It says when the
// step starts on the next. However late a kill then comes, it falls within that page.
type stall struct {
	table.Table
	step      string
	pagesLeft int // the job never overlaps with itself, so this needs no lock
}

func (s *stall) Commit(ctx context.Context, writes []table.Write) error {
	if len(writes) != 1 || writes[0].Put == nil || writes[0].Put.Kind != "backfill" || !strings.HasSuffix(writes[0].Key.PK, "#"+s.step) {
		return s.Table.Commit(ctx, writes)
	}
	if s.pagesLeft == 0 {
		<-ctx.Done()
		return ctx.Err()
	}
	if err := s.Table.Commit(ctx, writes); err != nil {
		return err
	}
	if s.pagesLeft--; s.pagesLeft == 0 {
		fmt.Println("the backfill is on its last page")
	}
	return nil
}
