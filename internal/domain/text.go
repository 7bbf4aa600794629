package domain

import (
	"errors"
	"fmt"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"
)

// Each Clean function returns a value as it is stored and matched, or says what
// form it must have.

// CleanLine trims a name or title.
func CleanLine(s string) (string, error) {
	s = strings.TrimSpace(s)
	switch {
	case blank(s):
		return "", errors.New("must not be blank")
	case strings.ContainsFunc(s, breaksLine):
		return "", errors.New("must be on one line, with no control characters")
	}
	return s, atMost(s, MaxLine)
}

// CleanText checks a description, which may be empty.
func CleanText(s string) (string, error) { return s, atMost(s, MaxText) }

// CleanReport checks a report's content.
func CleanReport(s string) (string, error) { return s, filled(s, MaxText) }

// CleanComment checks a comment or a reason.
func CleanComment(s string) (string, error) { return s, filled(s, MaxComment) }

// CleanPassword checks a new password, which is never trimmed.
func CleanPassword(s string) (string, error) {
	if n := utf8.RuneCountInString(s); n < MinPassword || n > MaxPassword {
		return "", fmt.Errorf("must be %d to %d characters", MinPassword, MaxPassword)
	}
	return s, nil
}

const (
	digits = "0123456789"
	lower  = "abcdefghijklmnopqrstuvwxyz"
	upper  = "ABCDEFGHIJKLMNOPQRSTUVWXYZ"
)

// CleanUsername trims and lowers a username.
func CleanUsername(s string) (string, error) {
	s, ok := cleanName(s, unicode.ToLower, lower+digits+"._-", 3, 32)
	if !ok || s != strings.Trim(s, "._-") {
		return "", errors.New("must be 3 to 32 of a-z 0-9 . _ -, with a letter or digit at each end")
	}
	return s, nil
}

// CleanSlug trims and lowers an organization's slug.
func CleanSlug(s string) (string, error) {
	s, ok := cleanName(s, unicode.ToLower, lower+digits+"-", 2, 50)
	if !ok {
		return "", errors.New("must be 2 to 50 of a-z 0-9 -")
	}
	return s, nil
}

// CleanProjectKey trims and uppers a project's key.
func CleanProjectKey(s string) (string, error) {
	s, ok := cleanName(s, unicode.ToUpper, upper+digits, 2, 10)
	if !ok {
		return "", errors.New("must be 2 to 10 of A-Z 0-9")
	}
	return s, nil
}

func cleanName(s string, fold func(rune) rune, alphabet string, least, most int) (string, bool) {
	s = strings.TrimSpace(s)
	if !ascii(s) { // folding would turn the Kelvin sign into k
		return "", false
	}
	s = strings.Map(fold, s)
	return s, len(s) >= least && len(s) <= most && strings.Trim(s, alphabet) == ""
}

// CleanDate checks a calendar day.
func CleanDate(s string) (string, error) {
	if _, err := time.Parse(time.DateOnly, s); err != nil {
		return "", errors.New("must be a calendar day in the form YYYY-MM-DD")
	}
	return s, nil
}

// Counted returns a text such as "1 report" or "2 reports".
func Counted(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprint(n, " ", noun)
}

func atMost(s string, n int) error {
	if utf8.RuneCountInString(s) > n {
		return fmt.Errorf("must be at most %d characters", n)
	}
	return nil
}

func filled(s string, n int) error {
	if blank(s) {
		return errors.New("must not be blank")
	}
	return atMost(s, n)
}

func breaksLine(r rune) bool {
	return (unicode.IsControl(r) && r != '\t') || r == '\u2028' || r == '\u2029'
}

func ascii(s string) bool {
	return !strings.ContainsFunc(s, func(r rune) bool { return r >= utf8.RuneSelf })
}
