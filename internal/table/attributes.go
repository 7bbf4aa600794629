package table

// The names of an item's attributes. They count towards its size, and no count
// may take one of them.
const (
	AttrKind      = "kind"
	AttrFormat    = "format"
	AttrRev       = "rev"
	AttrData      = "data"
	AttrText      = "text"
	AttrExpiresAt = "expiresAt"
)

var keyAttrs = [...]Key{
	Base:  {"PK", "SK"},
	Lists: {"listsPK", "listsSK"},
	Cards: {"cardsPK", "cardsSK"},
	Due:   {"duePK", "dueSK"},
}

// Attrs returns the names of the two attributes that hold an index's key.
func (index Index) Attrs() Key { return keyAttrs[index] }

// IsCount reports whether an attribute's name is free to name a count.
func IsCount(name string) bool {
	switch name {
	case AttrKind, AttrFormat, AttrRev, AttrData, AttrText, AttrExpiresAt:
		return false
	}
	for _, names := range keyAttrs {
		if name == names.PK || name == names.SK {
			return false
		}
	}
	return true
}
