package domain

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"
)

// maxLookups is how many of a query's words are looked up in the index. All are checked on the hits.
const maxLookups = 4

// Query is what someone searches for: all of its words, in any order, the last one as a prefix
// unless a symbol ends it, as in C++.
type Query struct {
	// Project and Number are set if it has the form of a key: WEB, WEB-7 or #7.
	Project string
	Number  int
	// SourceKey is set if it has the form of another tool's key.
	SourceKey string

	terms []term
}

type term struct {
	text     string
	prefix   bool
	anywhere bool // it has characters of a script without spaces
}

// ParseQuery never fails. A text with no letter or digit matches nothing.
func ParseQuery(text string) Query {
	text = strings.TrimSpace(Searchable(text))
	var q Query
	chunks := strings.FieldsFunc(text, func(r rune) bool { return classOf(r) == separator })
	for i, chunk := range chunks {
		anywhere := strings.ContainsFunc(chunk, func(r rune) bool { return classOf(r) == unspaced })
		q.terms = append(q.terms, term{text: chunk, prefix: i == len(chunks)-1 && strings.HasSuffix(text, chunk), anywhere: anywhere})
	}
	if IsSourceKey(text) {
		q.SourceKey = text
	}
	if digits, short := strings.CutPrefix(text, "#"); short {
		if q.Number = taskNumber(digits); q.Number != 0 { // and not every text with that number
			q.terms = []term{{text: text}}
		}
	} else if key, digits, long := strings.Cut(text, "-"); !long || taskNumber(digits) != 0 {
		if q.Project, _ = CleanProjectKey(key); q.Project != "" { // other text is no key
			q.Number = taskNumber(digits)
		}
	}
	return q
}

// taskNumber parses a task's number, and returns zero for any other text.
func taskNumber(digits string) int {
	number, err := strconv.ParseUint(digits, 10, 31)
	if err != nil {
		return 0
	}
	return int(number)
}

// Names reports whether the query is the key of a project's task, or with number zero of the project.
func (q Query) Names(project string, number int) bool {
	return q.Number == number && (q.Project == project || (q.Project == "" && number != 0))
}

// Matches reports whether a Searchable text has all of the query's words.
func (q Query) Matches(text string) bool {
	for _, t := range q.terms {
		if t.index(text) < 0 {
			return false
		}
	}
	return len(q.terms) > 0
}

// Index returns where the first of the query's words is in a Searchable text, or -1.
func (q Query) Index(text string) int {
	first := -1
	for _, t := range q.terms {
		if at := t.index(text); at >= 0 && (first < 0 || at < first) {
			first = at
		}
	}
	return first
}

func (t term) index(text string) int {
	for from := 0; ; {
		found := strings.Index(text[from:], t.text)
		if found < 0 {
			return -1
		}
		start := from + found
		before, _ := utf8.DecodeLastRuneInString(text[:start])
		after, _ := utf8.DecodeRuneInString(text[start+len(t.text):])
		if t.anywhere || (classOf(before) != spaced && (t.prefix || classOf(after) != spaced)) {
			return start
		}
		from = start + 1
	}
}

// Lookup is one of the Words that every match has, or with Prefix the start of one.
type Lookup struct {
	Word   string
	Prefix bool
}

// Lookups returns the query's longest few words, which are likely to be the rarest. It also reports
// whether they are the whole query, so that a text with all of them matches.
func (q Query) Lookups() (lookups []Lookup, whole bool) {
	whole = true
	for _, t := range q.terms {
		if !t.anywhere {
			word := FirstRunes(strings.TrimPrefix(t.text, "#"), maxWord)
			lookups, whole = append(lookups, Lookup{word, t.prefix}), whole && word == t.text && utf8.RuneCountInString(word) < maxWord
			continue
		}
		whole = false
		for run, class := range runs(t.text) {
			if class == unspaced {
				lookups = append(lookups, pairsOf([]rune(run))...)
			}
		}
	}
	slices.SortFunc(lookups, func(a, b Lookup) int {
		return cmp.Or(len(b.Word)-len(a.Word), strings.Compare(a.Word, b.Word))
	})
	lookups = slices.Compact(lookups)
	return lookups[:min(len(lookups), maxLookups)], whole && len(lookups) <= maxLookups
}

// pairsOf covers a run of characters with as few pairs as it takes, since the index holds such text in
// pairs.
func pairsOf(run []rune) (lookups []Lookup) {
	if len(run) == 1 {
		return []Lookup{{Word: string(run), Prefix: true}}
	}
	for i := 0; i < len(run); i += 2 {
		start := min(i, len(run)-2)
		lookups = append(lookups, Lookup{Word: string(run[start : start+2])})
	}
	return lookups
}
