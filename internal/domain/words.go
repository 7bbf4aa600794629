package domain

import (
	"iter"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/cases"
	"golang.org/x/text/unicode/norm"
)

// maxWord is how many characters of a word the search index keeps.
const maxWord = 24

// accents are the marks that people leave out when they type: those on Latin, Greek and Cyrillic
// letters, and the vowel points of Hebrew and Arabic. In other scripts a mark makes another word.
var accents = &unicode.RangeTable{R16: []unicode.Range16{
	{Lo: 0x0300, Hi: 0x036f, Stride: 1}, {Lo: 0x0591, Hi: 0x05bd, Stride: 1}, {Lo: 0x05c1, Hi: 0x05c2, Stride: 1},
	{Lo: 0x0640, Hi: 0x0640, Stride: 1}, {Lo: 0x064b, Hi: 0x065f, Stride: 1}, {Lo: 0x0670, Hi: 0x0670, Stride: 1},
	{Lo: 0x1ab0, Hi: 0x1aff, Stride: 1}, {Lo: 0x1dc0, Hi: 0x1dff, Stride: 1}, {Lo: 0xfe20, Hi: 0xfe2f, Stride: 1},
}}

// plainLetters are for the letters that Unicode does not take apart.
var plainLetters = strings.NewReplacer("ı", "i", "ø", "o", "ł", "l", "đ", "d", "ħ", "h", "æ", "ae", "œ", "oe")

// Searchable returns the form in which text is searched: case, accents, width and the Turkish dots
// make no difference to it.
func Searchable(s string) string {
	if ascii(s) {
		return strings.ToLower(s)
	}
	s = strings.Map(func(r rune) rune {
		if r == '™' || r == '℠' { // as letters they would join the word before
			return ' '
		}
		return r
	}, s)
	bare := strings.Map(func(r rune) rune {
		if unicode.Is(accents, r) || invisible(r) {
			return -1
		}
		return r
	}, norm.NFKD.String(cases.Fold().String(norm.NFKD.String(s))))
	return norm.NFC.String(plainLetters.Replace(bare))
}

// UnspacedScripts are written without spaces, or attach particles to a word.
var UnspacedScripts = []*unicode.RangeTable{
	unicode.Han, unicode.Hiragana, unicode.Katakana, unicode.Bopomofo, unicode.Hangul,
	unicode.Thai, unicode.Lao, unicode.Khmer, unicode.Myanmar, unicode.Tibetan,
}

// runeClass says how a character takes part in words.
type runeClass int

const (
	separator runeClass = iota
	spaced
	unspaced // an emoji, or of one of UnspacedScripts
)

func classOf(r rune) runeClass {
	switch {
	case r < utf8.RuneSelf:
		if 'a' <= r && r <= 'z' || '0' <= r && r <= '9' {
			return spaced
		}
		return separator
	case unicode.Is(unicode.So, r) && r != utf8.RuneError: // emoji
		return unspaced
	case !unicode.In(r, unicode.Letter, unicode.Number, unicode.Mark):
		return separator
	case r == 'ー' || unicode.In(r, UnspacedScripts...):
		return unspaced
	default:
		return spaced
	}
}

// runs yields each longest run of one class in a Searchable text, separators aside.
func runs(text string) iter.Seq2[string, runeClass] {
	return func(yield func(string, runeClass) bool) {
		start, class := 0, separator
		for i, r := range text + " " {
			if next := classOf(r); next != class {
				if class != separator && !yield(text[start:i], class) {
					return
				}
				start, class = i, next
			}
		}
	}
}

// Words returns what the search index holds of a text, sorted and each once. A run without spaces
// gives each of its characters together with the next, so that any part of it can be found.
func Words(text string) []string {
	var words []string
	for run, class := range runs(Searchable(text)) {
		if class == spaced {
			words = append(words, FirstRunes(run, maxWord))
			continue
		}
		for i := range run {
			words = append(words, FirstRunes(run[i:], 2))
		}
	}
	slices.Sort(words)
	return slices.Compact(words)
}
