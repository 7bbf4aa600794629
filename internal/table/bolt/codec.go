package bolt

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"unsafe"

	"github.com/signoff-pm/signoff/internal/table"
)

// A stored item is a version byte, the length of its head, the head, Data and
// Text. The head holds every string and number. Decoding copies the item once, and
// cuts all its parts from that copy.
const codecVersion = 1

var errDamaged = errors.New("bolt: a stored item is damaged")

func headStrings(it *table.Item) [9]*string {
	return [...]*string{
		&it.PK, &it.SK, &it.Kind,
		&it.Lists.PK, &it.Lists.SK, &it.Cards.PK, &it.Cards.SK, &it.Due.PK, &it.Due.SK,
	}
}

func encode(it *table.Item) []byte {
	head := make([]byte, 0, 256)
	for _, s := range headStrings(it) {
		head = appendString(head, *s)
	}
	for _, n := range [...]int64{int64(it.Format), it.Rev, it.ExpiresAt, int64(len(it.Data)), int64(len(it.Counts))} {
		head = binary.AppendVarint(head, n)
	}
	for name, value := range it.Counts {
		head = binary.AppendVarint(appendString(head, name), value)
	}
	out := make([]byte, 0, 1+binary.MaxVarintLen32+len(head)+len(it.Data)+len(it.Text))
	out = binary.AppendVarint(append(out, codecVersion), int64(len(head)))
	return append(append(append(out, head...), it.Data...), it.Text...)
}

func appendString(dst []byte, s string) []byte {
	return append(binary.AppendVarint(dst, int64(len(s))), s...)
}

// decode copies all it keeps: bbolt's memory is valid only inside a transaction.
func decode(stored []byte) (table.Item, error) {
	var it table.Item
	if len(stored) == 0 {
		return it, errDamaged
	}
	if stored[0] != codecVersion {
		return it, fmt.Errorf("bolt: an item has encoding %d and this build reads only %d: use a newer signoff", stored[0], codecVersion)
	}
	r := reader{raw: bytes.Clone(stored[1:])}
	headLen := r.length()
	body := r.raw[r.at+headLen:]
	r.raw = r.raw[:r.at+headLen]
	r.text = unsafe.String(unsafe.SliceData(r.raw), len(r.raw)) // nothing else refers to the head's bytes, so they never change

	for _, s := range headStrings(&it) {
		*s = r.string()
	}
	it.Format, it.Rev, it.ExpiresAt = int(r.number()), r.number(), r.number()
	dataLen := r.number()
	if n := r.length(); n > 0 {
		it.Counts = make(table.Counts, n)
		for range n {
			name := r.string()
			it.Counts[name] = r.number()
		}
	}
	if r.damaged || dataLen < 0 || dataLen > int64(len(body)) {
		return table.Item{}, errDamaged
	}
	if dataLen > 0 {
		it.Data = body[:dataLen:dataLen]
	}
	if text := body[dataLen:]; len(text) > 0 {
		it.Text = text
	}
	return it, nil
}

// reader walks a head. Where the head is damaged it gives zero values and says so.
type reader struct {
	raw     []byte
	text    string // raw, as a string
	at      int
	damaged bool
}

func (r *reader) number() int64 {
	if r.at < len(r.raw) && r.raw[r.at]&0x81 == 0 { // a number from 0 to 63, as most are
		r.at++
		return int64(r.raw[r.at-1] >> 1)
	}
	value, width := binary.Varint(r.raw[r.at:])
	if width <= 0 {
		r.damaged = true
		return 0
	}
	r.at += width
	return value
}

// length reads a number that cannot exceed the bytes left.
func (r *reader) length() int {
	n := r.number()
	if n < 0 || n > int64(len(r.raw)-r.at) {
		r.damaged = true
		return 0
	}
	return int(n)
}

func (r *reader) string() string {
	n := r.length()
	r.at += n
	return r.text[r.at-n : r.at]
}
