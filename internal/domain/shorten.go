package domain

import "strings"

// Shorten cuts a text to its first n characters, and marks the cut.
func Shorten(s string, n int) string {
	if first := FirstRunes(s, n); len(first) < len(s) {
		return first + "…"
	}
	return s
}

// FirstRunes returns the first n characters of a text.
func FirstRunes(s string, n int) string {
	if len(s) <= n {
		return s
	}
	for i := range s {
		if n == 0 {
			return s[:i]
		}
		n--
	}
	return s
}

// ShortenBytes cuts a text to at most n bytes, between two characters, and marks the cut.
func ShortenBytes(s string, n int) string {
	if len(s) <= n {
		return s
	}
	return strings.ToValidUTF8(s[:n], "") + "…"
}
