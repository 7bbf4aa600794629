package store

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"

	quickjson "github.com/segmentio/encoding/json"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/table"
)

// Kind is one type of item: where it lives, and how it is stored.
type Kind[T any] struct {
	name string
	// place returns a value's key, its places in the indexes and its expiry.
	place func(*T) table.Item
	// text returns a pointer to the long texts that stay out of the indexes.
	text func(*T) any
	// counts copies the item's counts into the value.
	counts func(*T, table.Counts)
	// reserve gives the value's lists their room, before the item's Data is decoded into it.
	reserve func(*T, []byte)
	// raw hands the value the item's Data.
	raw func(*T, []byte)
	// needsFormat2 reports whether a value holds something that release 1 would misread.
	needsFormat2 func(*T) bool
	// bookkeeping items may change without an event.
	bookkeeping bool
}

func (k *Kind[T]) at(key table.Key) Ref[T] { return Ref[T]{kind: k, key: key} }

// Of names the item that holds a value.
func (k *Kind[T]) Of(value *T) Ref[T] { return k.at(k.place(value).Key) }

// Put stages a value, on the condition that its item is still as the session
// read it. One that was never read must not exist.
func (k *Kind[T]) Put(s *Session, value *T) { s.requireUnchanged(k.stage(s, value), nil) }

// Create is Put for an item whose key must be unique. If the key is in use, the commit fails with
// taken in place of a conflict.
func (k *Kind[T]) Create(s *Session, value *T, taken error) {
	s.require(k.stage(s, value), table.Condition{Test: table.Absent, Err: taken})
}

// Delete stages a value's removal, on the condition that it has not changed.
func (k *Kind[T]) Delete(s *Session, value *T) {
	key := k.place(value).Key
	s.requireUnchanged(key, nil)
	k.drop(s, key)
}

// Guard makes the commit depend on a value being as the session read it.
func (k *Kind[T]) Guard(s *Session, value *T) { s.requireUnchanged(k.place(value).Key, nil) }

// stage stages a value with no condition on what is stored.
func (k *Kind[T]) stage(s *Session, value *T) table.Key {
	item := k.place(value)
	item.Kind, item.Format, item.Data = k.name, 1, encode(value)
	if k.needsFormat2 != nil && k.needsFormat2(value) {
		item.Format = 2
	}
	if k.text != nil {
		item.Text = encode(k.text(value))
	}
	// The revision is random, since a counter would repeat when an item is deleted and created again.
	item.Rev = 1 + rand.Int64N(math.MaxInt64-1)

	write := s.write(item.Key)
	write.Put, write.Delete = &item, false
	s.remember(item.Key).value = value
	s.needsEvent = s.needsEvent || !k.bookkeeping
	return item.Key
}

// drop stages an item's removal with no condition on what is stored.
func (k *Kind[T]) drop(s *Session, key table.Key) {
	write := s.write(key)
	write.Put, write.Delete, write.Add, write.Set = nil, true, nil, nil
	s.remember(key).value = nil
	s.needsEvent = s.needsEvent || !k.bookkeeping
}

// before returns a value as the session read it, or nil if it is new.
func (k *Kind[T]) before(s *Session, value *T) (*T, error) {
	e := s.known[k.place(value).Key]
	if e == nil || e.stored == nil {
		return nil, nil
	}
	return k.decode(e.stored)
}

// changed reports whether a value differs from what the session read. Long texts are not compared.
func (k *Kind[T]) changed(s *Session, value *T) (bool, error) {
	old, err := k.before(s, value)
	return old == nil || !bytes.Equal(encode(old), encode(value)), err
}

func (k *Kind[T]) cache(s *Session, key table.Key, item *table.Item) error {
	if s.known[key] != nil {
		return nil
	}
	e := &entry{stored: item}
	if item != nil && !s.expired(item) {
		value, err := k.decode(item)
		if err != nil {
			return err
		}
		e.value = value
	}
	s.known[key] = e
	return nil
}

func (k *Kind[T]) decode(item *table.Item) (*T, error) {
	if item.Format > Format {
		return nil, domain.ErrNewerFormat.Saying(
			"This data has format %d, and this Signoff knows formats up to %d. Upgrade Signoff.", item.Format, Format)
	}
	value := new(T)
	if k.reserve != nil {
		k.reserve(value, item.Data)
	}
	var err error
	if len(item.Data) > 0 {
		err = decodeJSON(item.Data, value)
	}
	if err == nil && k.text != nil && len(item.Text) > len("{}") {
		err = decodeJSON(item.Text, k.text(value))
	}
	if err != nil {
		return nil, fmt.Errorf("decoding the %s at %s / %s: %w", k.name, item.PK, item.SK, err)
	}
	if k.raw != nil {
		k.raw(value, item.Data)
	}
	if k.counts != nil {
		k.counts(value, item.Counts)
	}
	return value, nil
}

// decodeJSON uses a faster library, because with encoding/json it takes half the time of reading a page.
// Writing uses encoding/json, which supports omitzero. The value's strings share the bytes of data,
// so a walk that keeps a string of each item should copy it.
func decodeJSON[T any](data []byte, value T) error {
	rest, err := quickjson.Parse(data, value, quickjson.DontCopyString|quickjson.DontMatchCaseInsensitiveStructFields)
	if err == nil && len(rest) > 0 {
		return errors.New("there is more after the value")
	}
	return err
}

// expired is checked here because DynamoDB removes expired items days late.
func (s *Session) expired(item *table.Item) bool {
	return item.ExpiresAt != 0 && s.Now.Unix() >= item.ExpiresAt
}

func (s *Session) remember(key table.Key) *entry {
	if s.known[key] == nil {
		s.known[key] = &entry{}
	}
	return s.known[key]
}

func encode[T any](value T) []byte {
	var buffer bytes.Buffer
	encoder := json.NewEncoder(&buffer)
	encoder.SetEscapeHTML(false) // escapes make items larger, and DynamoDB charges by size
	if err := encoder.Encode(value); err != nil {
		panic(fmt.Sprintf("store: %T cannot be stored: %v", value, err))
	}
	return bytes.TrimSuffix(buffer.Bytes(), []byte("\n"))
}
