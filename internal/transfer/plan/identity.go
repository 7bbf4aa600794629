package plan

import (
	"encoding/hex"
	"fmt"
	"strconv"
	"strings"

	"github.com/signoff-pm/signoff/internal/domain"
)

// The forms of these ids are stored with each project. Changing one would bring its rows in a second time.

func (p *planner) idFromSource(source digest) string { return idOf("%s %x", p.Format, source) }

// idFromContent tells identical rows of one file apart by how many came before.
func idFromContent(content digest, earlier int) string {
	return idOf("content %x %d", content, earlier)
}

func idOf(format string, args ...any) string {
	sum := digestOf(fmt.Sprintf(format, args...))
	return hex.EncodeToString(sum[:])
}

func (o *outline) titleHash() string { return hex.EncodeToString(o.fullTitle[:4]) }

// identify gives each row its id, and skips those that the project has already.
func (p *planner) identify() error {
	uses, alike := map[digest]int{}, map[digest]int{}
	for _, o := range p.rows {
		uses[o.sourceID]++
	}
	var (
		rows []*outline
		ids  []string
	)
	for _, o := range p.rows {
		if o.verdict != created {
			continue
		}
		hasID := o.sourceID != digest{}
		if o.repeated = hasID && uses[o.sourceID] > 1; hasID && !o.repeated {
			o.id = p.idFromSource(o.sourceID)
		} else {
			o.id = idFromContent(o.content, alike[o.content])
			alike[o.content]++
		}
		rows, ids = append(rows, o), append(ids, o.id)
	}
	found, err := p.Lookup.Imported(ids)
	for i, earlier := range found {
		if o := rows[i]; earlier.Number != 0 {
			o.verdict, o.number, o.retitled = skipped, earlier.Number, earlier.TitleHash != o.titleHash()
		}
	}
	if err != nil || p.Format != domain.FromSignoff {
		return err
	}
	return p.skipOwnTasks(rows)
}

// skipOwnTasks finds the rows that were exported from this very project. The title must agree too,
// since another organization can have a project of the same key.
func (p *planner) skipOwnTasks(candidates []*outline) error {
	var (
		rows    []*outline
		numbers []int
	)
	for _, o := range candidates {
		digits, own := strings.CutPrefix(o.key, p.Project.Project+"-")
		if number, err := strconv.ParseUint(digits, 10, 31); own && err == nil && o.verdict == created && !o.repeated {
			rows, numbers = append(rows, o), append(numbers, int(number))
		}
	}
	titles, err := p.Lookup.Titles(numbers)
	for i, title := range titles {
		if nameDigest(title) == rows[i].fullTitle {
			rows[i].verdict, rows[i].number = skipped, numbers[i]
		}
	}
	return err
}
