package store

import (
	"strconv"
	"strings"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/table"
)

// The partitions of a scope, besides its own. Erasure empties each of them.
const (
	logPart         = "LOG"      // events
	workPart        = "WORK"     // what workers keep track of
	statsPart       = "STATS"    // statistics
	internalLogPart = "INTERNAL" // internal events
	indexPart       = "INDEX"    // task summaries, and which words each document is indexed under
	importsPart     = "IMPORTS"  // imports and exports, and the rows that have come in
	titleWordsPart  = "TITLES"   // an organization's postings for the words of titles
	textWordsPart   = "WORDS"    // and for all other words
)

// last sorts after every date, and stands in for a missing one in a sort key.
const last = "~"

func join(parts ...string) string { return strings.Join(parts, "#") }

// prefix is the start of all keys that go on with further parts.
func prefix(parts ...string) string { return join(parts...) + "#" }

var escaper = strings.NewReplacer("%", "%25", "#", "%23")

// escaped keeps an id that we did not make from being read as several parts.
func escaped(id string) string { return escaper.Replace(id) }

// padded makes numbers sort as strings.
func padded(number int) string {
	digits := strconv.Itoa(number)
	return "0000000000"[min(len(digits), 10):] + digits
}

func dateOrLast(day domain.Date) string {
	if day == "" {
		return last
	}
	return string(day)
}

// openFirst sorts what is open before what is complete.
func openFirst(completed bool) string {
	if completed {
		return "1"
	}
	return "0"
}

// scopePK is the partition key of an organization or a project. Further parts name a related partition.
func scopePK(scope domain.Scope, more ...string) string {
	var pk string
	if scope.Project == "" {
		pk = "ORG#" + scope.Org
	} else {
		pk = "ORG#" + scope.Org + "#PROJECT#" + scope.Project
	}
	for _, part := range more {
		pk += "#" + part
	}
	return pk
}

func orgPK(slug string, more ...string) string { return scopePK(domain.Scope{Org: slug}, more...) }

func userPK(userID string, more ...string) string {
	return join(append([]string{"USER", escaped(userID)}, more...)...)
}

// single is the key of an item that has a partition to itself.
func single(name, id string) table.Key { return table.Key{PK: join(name, id), SK: name} }

// indexedForErasure gives an item outside a scope's partitions a place in the Lists index,
// where erasure finds it.
func indexedForErasure(scope domain.Scope, item table.Item) table.Item {
	if scope.Org != "" {
		item.Lists = table.Key{PK: scopePK(scope, "TRACES"), SK: join(item.PK, item.SK)}
	}
	return item
}

// numberedCount returns the number in a count's name, if that has the prefix.
func numberedCount(name, prefix string) (int, bool) {
	digits, found := strings.CutPrefix(name, prefix)
	number, err := strconv.Atoi(digits)
	return number, found && err == nil
}
