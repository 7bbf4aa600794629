package domain

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"
)

// DocumentID names something that search finds. With only a scope it is a project, and each further
// field leads down: to a task, to one of its reports, and to a comment on either.
type DocumentID struct {
	Thread
	CommentID string `json:"commentId,omitempty"`
}

// Document is a project, task, report or comment, as search sees it.
type Document struct {
	DocumentID
	CreatedAt   time.Time
	Title, Text string // a comment has no title
	SourceKey   string // of an imported task, unless that is its key here too
}

// Keyed reports whether it is a project or a task, which have keys.
func (id DocumentID) Keyed() bool { return id.ReportID == "" && id.CommentID == "" }

// NumberWord is the word under which the tasks of a number are indexed. No text has it.
func NumberWord(number int) string { return "!" + strconv.Itoa(number) }

// SourceKeyWord is the word under which the tasks that had a key in another tool are indexed. No text has it.
func SourceKeyWord(key string) string { return "!" + Searchable(key) }

var sourceKeyForm = regexp.MustCompile(`^[\pL\d_]{1,20}-\d{1,9}$`)

// IsSourceKey reports whether a text has the form of another tool's keys, which is wider than that of ours.
func IsSourceKey(text string) bool { return sourceKeyForm.MatchString(Searchable(text)) }

// Words returns the words of the title, and those that only the text has.
func (d *Document) Words() (title, text []string) {
	title = Words(d.Title)
	text = slices.DeleteFunc(Words(d.Text), func(word string) bool { _, found := slices.BinarySearch(title, word); return found })
	if d.Keyed() && d.Number != 0 {
		title = slices.Insert(title, 0, NumberWord(d.Number))
	}
	if d.SourceKey != "" {
		title = append(title, SourceKeyWord(d.SourceKey))
		slices.Sort(title)
	}
	return title, text
}

// Rank is a document's place among an organization's, newer first, and names it.
type Rank string

// LatestRankTime ranks before every other time. It is in the 26th century.
var LatestRankTime = time.UnixMilli(1<<44 - 1)

// RankOf returns a document's rank. It inverts the time and the task number, so that newer documents
// sort first as text.
func RankOf(id DocumentID, createdAt time.Time) Rank {
	countdown := LatestRankTime.UnixMilli() - createdAt.UnixMilli()
	return Rank(fmt.Sprintf("%011x#%s#%08x#%s#%s", countdown, id.Project, math.MaxInt32-id.Number, id.ReportID, id.CommentID))
}

// Document returns what the rank names.
func (r Rank) Document(org string) DocumentID {
	var parts [5]string
	rest := string(r)
	for i := range parts {
		parts[i], rest, _ = strings.Cut(rest, "#")
	}
	countdown, _ := strconv.ParseInt(parts[2], 16, 32) // written by RankOf
	thread := Thread{Scope: Scope{Org: org, Project: parts[1]}, Number: math.MaxInt32 - int(countdown), ReportID: parts[3]}
	return DocumentID{Thread: thread, CommentID: parts[4]}
}
