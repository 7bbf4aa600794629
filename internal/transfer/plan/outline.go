package plan

import (
	"cmp"
	"crypto/sha256"
	"encoding/json"
	"io"
	"slices"
	"strings"

	quickjson "github.com/segmentio/encoding/json"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/transfer"
)

// verdict is what becomes of a row.
type verdict int

const (
	created verdict = iota
	skipped
	failed
)

// digest stands for a text of any length.
type digest [16]byte

func digestOf(text string) digest {
	sum := sha256.Sum256([]byte(text))
	return digest(sum[:len(digest{})])
}

func nameDigest(name string) digest { return digestOf(domain.FoldName(name)) }

// outline is what of a row is needed to settle the others.
type outline struct {
	offset, length int64 // of the row in the temporary file
	verdict        verdict
	done           bool
	dates          domain.Dates
	title          string // as the task has it, unless it is taken

	sourceID, content, fullTitle digest // sourceID is zero if the file has none
	refs                         []digest
	parentRef                    string
	parentTitle                  digest
	key                          string
	collection                   *section

	id        string // see Task.ID
	repeated  bool   // its source id is another row's too
	number    int    // of the task that it became in an earlier import, or was exported from
	retitled  bool   // its id came in before with another title
	placement placement
	written   bool
}

// collector returns a function that keeps each row of a file.
func (p *planner) collector(temporary io.Writer) func(*transfer.Row) error {
	var offset int64
	return func(row *transfer.Row) error {
		o := &outline{
			offset: offset, verdict: verdictOf(row), done: row.Status.Is.TaskStatus() == domain.Done, dates: row.Dates,
			title: strings.Clone(line(row.Title)), fullTitle: nameDigest(row.Title), content: contentOf(row),
			parentRef: strings.Clone(line(row.Parent.Ref)), key: strings.Clone(domain.Shorten(transfer.OneLine(row.Key), 40)),
		}
		if row.ID != "" {
			o.sourceID = digestOf(line(row.ID))
		}
		for _, ref := range row.Refs {
			o.refs = append(o.refs, nameDigest(line(ref)))
		}
		if row.Parent.Title != "" {
			o.parentTitle = nameDigest(row.Parent.Title)
		}
		if o.verdict == created {
			o.collection = p.sections.collectionOf(row)
		}
		o.placement.status = p.statuses.count(row)

		encoded, err := json.Marshal(row)
		if err != nil {
			return err
		}
		// Rows can take more room than their file, and a function's disk is small.
		if o.length = int64(len(encoded)); offset+o.length > 2*domain.MaxImportUnpacked {
			return transfer.ErrUnpacksTooMuch
		}
		offset, p.rows = offset+o.length, append(p.rows, o)
		_, err = temporary.Write(encoded)
		return err
	}
}

// verdictOf also adds the reason to the row's problems.
func verdictOf(row *transfer.Row) verdict {
	has := func(severity domain.Severity) bool {
		return slices.ContainsFunc(row.Problems, func(p domain.ImportProblem) bool { return p.Severity == severity })
	}
	switch {
	case row.Archived:
		row.Problems = nil
		row.Note("", domain.SeverityInfo, "%s is archived, and was skipped.", transfer.Quote(row.Title))
		return skipped
	case row.Status.Is == domain.RowSkip && row.Status.Means == domain.RowSkip && row.Status.Name != "":
		row.Problems = nil
		row.Note("", domain.SeverityInfo, "%s was skipped, as all rows of the status %s are.", transfer.Quote(row.Title), transfer.Quote(row.Status.Name))
		return skipped
	case row.Status.Is == domain.RowSkip:
		if !has(domain.SeverityInfo) {
			row.Note("", domain.SeverityInfo, "The row was skipped.")
		}
		return skipped
	case has(domain.SeverityError):
		return failed
	case line(row.Title) == "":
		row.Note("", domain.SeverityError, "The row has no title, so it cannot become a task.")
		return failed
	default:
		return created
	}
}

// line returns a text as a name can hold it, or empty if it is blank.
func line(text string) string {
	cleaned, _ := domain.CleanLine(shorten(transfer.OneLine(text), domain.MaxLine))
	return cleaned
}

func contentOf(row *transfer.Row) digest {
	return digestOf(cmp.Or(row.Content, row.Title+"\x00"+row.Description+"\x00"+row.Status.Name))
}

func (p *planner) rowOf(o *outline) (*transfer.Row, error) {
	encoded, row := make([]byte, o.length), new(transfer.Row)
	if _, err := p.out.Temporary.ReadAt(encoded, o.offset); err != nil {
		return nil, err
	}
	return row, quickjson.Unmarshal(encoded, row)
}
