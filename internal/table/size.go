package table

// Size returns the bytes that DynamoDB counts for an item: the name and value
// of each attribute. A field at its zero value is not stored.
func (it *Item) Size() int {
	size := stringSize(AttrKind, len(it.Kind)) +
		stringSize(AttrData, len(it.Data)) +
		stringSize(AttrText, len(it.Text)) +
		optionalNumberSize(AttrFormat, int64(it.Format)) +
		optionalNumberSize(AttrRev, it.Rev) +
		optionalNumberSize(AttrExpiresAt, it.ExpiresAt)
	for index, names := range keyAttrs {
		place := it.Place(Index(index))
		size += stringSize(names.PK, len(place.PK)) + stringSize(names.SK, len(place.SK))
	}
	for name, value := range it.Counts {
		size += len(name) + numberSize(value)
	}
	return size
}

func stringSize(name string, length int) int {
	if length == 0 {
		return 0
	}
	return len(name) + length
}

func optionalNumberSize(name string, value int64) int {
	if value == 0 {
		return 0
	}
	return len(name) + numberSize(value)
}

// numberSize is a byte for each pair of significant digits, one for the
// exponent, and one more for a minus sign.
func numberSize(value int64) int {
	size := 1
	if value < 0 {
		size++
	}
	for value != 0 && value%100 == 0 {
		value /= 100
	}
	for ; value != 0; value /= 100 {
		size++
	}
	return size
}
