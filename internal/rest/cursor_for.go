package rest

// CursorFor is Cursor for the list at another path, which must be in its canonical spelling.
func (c *Call) CursorFor(path, position, variant string) *string {
	there := *c
	there.path = path
	return there.Cursor(position, variant)
}
