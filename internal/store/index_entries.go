package store

import (
	"cmp"
	"context"
	"slices"
	"strings"
	"time"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/table"
)

// IndexEntry says under which words a document has postings, so that they can be removed when it
// changes or goes. Words are sorted, and joined by spaces.
type IndexEntry struct {
	domain.DocumentID
	Rank       domain.Rank `json:"rank"`
	TitleWords string      `json:"title,omitempty"`
	TextWords  string      `json:"text,omitempty"`
	// HeldUntil is set, by the wall clock, while a worker writes postings and after one has died at
	// it. Each of the words may then have its posting or not.
	HeldUntil time.Time `json:"heldUntil,omitzero"`
}

// IndexEntries are written only by the index worker.
var IndexEntries = &Kind[IndexEntry]{name: "indexed", bookkeeping: true, place: func(e *IndexEntry) table.Item {
	return table.Item{Key: table.Key{PK: scopePK(e.Scope, indexPart), SK: entryPrefix(e.Thread) + e.CommentID}}
}}

func entryPrefix(thread domain.Thread) string {
	return prefix("DOCUMENT", padded(thread.Number), thread.ReportID)
}

// IndexEntryOf names a document's entry.
func IndexEntryOf(id domain.DocumentID) Ref[IndexEntry] {
	return IndexEntries.Of(&IndexEntry{DocumentID: id})
}

// IndexEntriesUnder lists the entries of a project, a task or a report, and of all that belongs to it.
func IndexEntriesUnder(thread domain.Thread) List[IndexEntry] {
	start := entryPrefix(thread)
	switch {
	case thread.Number == 0:
		start = prefix("DOCUMENT")
	case thread.ReportID == "":
		start = prefix("DOCUMENT", padded(thread.Number))
	}
	return IndexEntries.list(table.Query{PK: scopePK(thread.Scope, indexPart), Prefix: start})
}

// EntryFor returns the entry that a document should have. For nil it has no words.
func EntryFor(id domain.DocumentID, document *domain.Document) IndexEntry {
	if document == nil {
		return IndexEntry{DocumentID: id}
	}
	title, text := document.Words()
	return IndexEntry{
		DocumentID: id, Rank: domain.RankOf(id, document.CreatedAt), TitleWords: strings.Join(title, " "), TextWords: strings.Join(text, " "),
	}
}

// With returns an entry that has the words of both.
func (e IndexEntry) With(other IndexEntry) IndexEntry {
	both := func(a, b string) string {
		return strings.Join(slices.Compact(slices.Sorted(strings.FieldsSeq(a+" "+b))), " ")
	}
	e.Rank, e.TitleWords, e.TextWords = max(e.Rank, other.Rank), both(e.TitleWords, other.TitleWords), both(e.TextWords, other.TextWords)
	return e
}

func (e IndexEntry) postings() map[table.Key]bool {
	keys := map[table.Key]bool{}
	for inTitle, words := range map[bool]string{true: e.TitleWords, false: e.TextWords} {
		for word := range strings.FieldsSeq(words) {
			keys[table.Key{PK: postingsPK(e.Org, inTitle), SK: join(word, string(e.Rank))}] = true
		}
	}
	return keys
}

// WritePostings replaces the postings of one entry by those of another, at once and outside any
// transaction. With trust it skips those that both have, and without it writes them again.
func (s *Store) WritePostings(ctx context.Context, from, to IndexEntry, trust bool) error {
	had, wanted := from.postings(), to.postings()
	var writes []table.Write
	for key := range had {
		if !wanted[key] {
			writes = append(writes, table.Write{Key: key, Delete: true})
		}
	}
	for key := range wanted {
		if !had[key] || !trust {
			writes = append(writes, putPosting(key))
		}
	}
	return s.table.Batch(ctx, writes)
}

// AddPostings is WritePostings for several documents that have none. It writes in the order of the
// keys, so that the postings of one word share a page on disk.
func (s *Store) AddPostings(ctx context.Context, entries []IndexEntry) error {
	var writes []table.Write
	for _, entry := range entries {
		for key := range entry.postings() {
			writes = append(writes, putPosting(key))
		}
	}
	slices.SortFunc(writes, func(a, b table.Write) int {
		return cmp.Or(strings.Compare(a.Key.PK, b.Key.PK), strings.Compare(a.Key.SK, b.Key.SK))
	})
	return s.table.Batch(ctx, writes)
}

func putPosting(key table.Key) table.Write {
	return table.Write{Key: key, Put: &table.Item{Kind: postings.name, Format: 1, Rev: 1}}
}

// erasePostings removes a project's postings, which lie among those of its organization.
func (s *Store) erasePostings(ctx context.Context, scope domain.Scope) error {
	return s.eachPage(ctx, IndexEntriesUnder(domain.Thread{Scope: scope}).queries[0], func(items []table.Item) error {
		for i := range items {
			entry, err := IndexEntries.decode(&items[i])
			if err == nil {
				err = s.WritePostings(ctx, *entry, IndexEntry{}, true)
			}
			if err != nil {
				return err
			}
		}
		return s.table.Batch(ctx, deletions(items)) // so that a run that is cut short is not begun again
	})
}

func deletions(items []table.Item) []table.Write {
	writes := make([]table.Write, len(items))
	for i, item := range items {
		writes[i] = table.Write{Key: item.Key, Delete: true}
	}
	return writes
}
