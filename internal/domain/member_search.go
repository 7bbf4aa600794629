package domain

import (
	"slices"
	"strings"
)

// MemberMatcher returns a test of whether q finds a member: by the words of their username, name and
// email, or by how one of those starts. An empty q finds everyone.
func MemberMatcher(q string) func(*Member) bool {
	query, start := ParseQuery(q), Fold(strings.TrimSpace(q))
	return func(m *Member) bool {
		name := Value(m.FullName)
		starts := func(text string) bool { return strings.HasPrefix(text, start) }
		if starts(m.User.Username) || slices.ContainsFunc(EmailSpellings(m.Email), starts) || strings.Contains(" "+Fold(name), " "+start) {
			return true
		}
		// The domain is left out, since a whole organization may share it.
		mailbox, _, _ := strings.Cut(m.Email, "@")
		return query.Matches(Searchable(m.User.Username + " " + name + " " + mailbox))
	}
}
