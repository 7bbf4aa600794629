package transfer

import (
	"slices"
	"strings"
)

// JoinList puts several values into one cell. As in CSV, one with a comma or a quotation mark is quoted.
func JoinList(values []string) string {
	parts := make([]string, len(values))
	for i, value := range values {
		if parts[i] = value; strings.ContainsAny(value, `,"`) {
			parts[i] = `"` + strings.ReplaceAll(value, `"`, `""`) + `"`
		}
	}
	return strings.Join(parts, ", ")
}

// SplitList is the reverse of JoinList, for values that any of some characters separate. It trims
// each, and drops the empty ones.
func SplitList(cell, separators string) (values []string) {
	for cell = strings.TrimSpace(cell); cell != ""; cell = strings.TrimSpace(cell) {
		value, rest, quoted := cutQuoted(cell, separators)
		if !quoted {
			value, rest = cell, ""
			if i := strings.IndexAny(cell, separators); i >= 0 {
				value, rest = cell[:i], cell[i:]
			}
		}
		if value = strings.TrimSpace(value); value != "" {
			values = append(values, value)
		}
		cell = strings.TrimLeft(rest, separators)
	}
	return values
}

// cutQuoted takes a value that is all in quotation marks off the start of a cell.
func cutQuoted(cell, separators string) (value, rest string, ok bool) {
	for i := 1; cell[0] == '"' && i < len(cell); i++ {
		switch {
		case cell[i] != '"':
		case strings.HasPrefix(cell[i+1:], `"`):
			i++
		default:
			rest = strings.TrimLeft(cell[i+1:], " ")
			return strings.ReplaceAll(cell[1:i], `""`, `"`), rest, rest == "" || strings.IndexAny(rest, separators) == 0
		}
	}
	return "", "", false
}

// AppendNew adds a value to a list, unless it is zero or in the list already. A long list is not
// searched, since that would take quadratic time and the list is cut later anyway.
func AppendNew[T comparable](list []T, value T) []T {
	const maxSearched = 200
	var zero T
	if value == zero || (len(list) < maxSearched && slices.Contains(list, value)) {
		return list
	}
	return append(list, value)
}
