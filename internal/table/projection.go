package table

// Projection returns what an index holds of an item: nil if the item is nil,
// or not in that index.
func (it *Item) Projection(index Index) *Item {
	if it == nil || it.Place(index) == (Key{}) {
		return nil
	}
	switch index {
	case Lists:
		return &Item{Key: it.Key, Lists: it.Lists}
	case Due:
		return &Item{Key: it.Key, Due: it.Due}
	case Cards:
		return it.card()
	default:
		return it
	}
}

func (it *Item) card() *Item {
	card := &Item{
		Key: it.Key, Cards: it.Cards,
		Kind: it.Kind, Format: it.Format, Rev: it.Rev, Data: it.Data, ExpiresAt: it.ExpiresAt,
	}
	for _, name := range CardCounts {
		if value, ok := it.Counts[name]; ok {
			if card.Counts == nil {
				card.Counts = Counts{}
			}
			card.Counts[name] = value
		}
	}
	return card
}
