// Package mention finds @usernames in Markdown. It is separate from domain so that only the
// comments function links and initializes the Markdown parser.
package mention

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/signoff-pm/signoff/internal/domain"
)

// Find returns the usernames that a text mentions, each once, in order.
func Find(markdown string) []string {
	if !strings.Contains(markdown, "@") {
		return nil
	}
	var names []string
	for word := range strings.FieldsFuncSeq(prose([]byte(markdown)), endsWord) {
		for _, name := range inWord(word) {
			if !slices.Contains(names, name) {
				names = append(names, name)
			}
		}
	}
	return names
}

// endsWord includes the punctuation that ends a URL in text without spaces.
func endsWord(r rune) bool {
	return unicode.IsSpace(r) || strings.ContainsRune("、。，！？「」（）", r)
}

// inWord returns the names in a run of text without spaces, up to any URL in it.
func inWord(word string) []string {
	word = word[:urlStart(word)]
	var names []string
	for i, r := range word {
		before, _ := utf8.DecodeLastRuneInString(word[:i])
		if r != '@' || alphanumeric(before) || before == '@' || before == '/' {
			continue
		}
		rest := word[i+1:]
		// The whole run counts, so that @annés is not taken for ann.
		run := rest[:len(rest)-len(strings.TrimLeftFunc(rest, inName))]
		if name, err := domain.CleanUsername(strings.TrimRight(run, "._-")); err == nil {
			names = append(names, name)
		}
	}
	return names
}

// urlStart returns where a URL begins in a word, or the word's length. A name
// such as @www.team begins none.
func urlStart(word string) int {
	for i := range word {
		opens := func(mark string) bool { return strings.EqualFold(word[i:min(i+len(mark), len(word))], mark) }
		before, _ := utf8.DecodeLastRuneInString(word[:i])
		if opens("://") || ((opens("www.") || opens("mailto:")) && !inName(before) && before != '@') {
			return i
		}
	}
	return len(word)
}

func inName(r rune) bool { return alphanumeric(r) || strings.ContainsRune("._-", r) }

// alphanumeric is false for the scripts in which a word may touch a name: a name then ends there, or starts.
func alphanumeric(r rune) bool {
	return unicode.In(r, unicode.Letter, unicode.Digit, unicode.Mark) && !unicode.In(r, domain.UnspacedScripts...) && !strings.ContainsRune(kanaMarks, r)
}

// kanaMarks are the Japanese letters and marks that Unicode gives to no one script: those for a long
// vowel and for voicing, in full and half width, and the closing mark.
const kanaMarks = "\u30FC\uFF70\u3099\u309A\uFF9E\uFF9F\u3006"
