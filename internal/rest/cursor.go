package rest

import (
	"bytes"
	"crypto/sha256"
	"encoding/base64"
	"maps"
	"unicode/utf8"

	"github.com/signoff-pm/signoff/internal/domain"
)

const checksumSize, maxPosition = 8, 2048

// Filters returns the request's query without its paging, as a variant for Cursor and Position.
func (c *Call) Filters() string { return c.filters }

// FiltersWithout is Filters without one more parameter.
func (c *Call) FiltersWithout(name string) string {
	query := maps.Clone(c.query)
	delete(query, name)
	return filtersOf(query)
}

// Cursor wraps a position, nil if it is empty. The variant tells apart lists
// that share a path.
func (c *Call) Cursor(position, variant string) *string {
	if position == "" {
		return nil
	}
	return new(base64.RawURLEncoding.EncodeToString(append(c.checksum(position, variant), position...)))
}

// CursorFor is Cursor for the list at another path, which must be in its canonical spelling.
func (c *Call) CursorFor(path, position, variant string) *string {
	there := *c
	there.path = path
	return there.Cursor(position, variant)
}

// Position unwraps a cursor that Cursor made for this same list.
func (c *Call) Position(cursor, variant string) (string, error) {
	if cursor == "" {
		return "", nil
	}
	raw, err := base64.RawURLEncoding.Strict().DecodeString(cursor)
	if err == nil && len(raw) > checksumSize && len(raw) <= checksumSize+maxPosition {
		if position := string(raw[checksumSize:]); utf8.ValidString(position) && bytes.Equal(raw[:checksumSize], c.checksum(position, variant)) {
			return position, nil
		}
	}
	return "", domain.ErrBadCursor.At("query.cursor", "is damaged, or from another list or other filters")
}

// checksum catches mistakes and needs no secret: a forged position only moves the
// start of a page within a list that the caller may read.
func (c *Call) checksum(position, variant string) []byte {
	sum := sha256.Sum256([]byte(c.path + "\n" + c.Identity.Subject + "\n" + variant + "\n" + position))
	return sum[:checksumSize]
}
