package bolt

import (
	"encoding/binary"

	"github.com/signoff-pm/signoff/internal/table"
)

// A bucket's key is the partition key behind its length, then the sort key
// with one added to each byte, then a zero. UTF-8 never uses the top byte
// values, so the shift keeps the order and frees zero to end the sort key. In
// a secondary index the item's own key follows: as on DynamoDB, two items that
// claim one place both show.
const (
	endOfKey = 0x00
	pastAll  = 0xff // sorts after every byte of a shifted key
)

func appendPlace(dst []byte, pk, sk string) []byte {
	dst = binary.AppendUvarint(dst, uint64(len(pk)))
	dst = append(dst, pk...)
	for i := range len(sk) {
		dst = append(dst, min(sk[i], pastAll-1)+1) // a query's After may hold any byte
	}
	return dst
}

// placePrefix starts the bucket key of everything in a partition whose sort key starts with sk.
func placePrefix(pk, sk string) []byte {
	return appendPlace(make([]byte, 0, len(pk)+len(sk)+4), pk, sk)
}

func itemKey(key table.Key) []byte { return append(placePrefix(key.PK, key.SK), endOfKey) }

func appendItemKey(dst []byte, key table.Key) []byte {
	return append(appendPlace(dst, key.PK, key.SK), endOfKey)
}

func entryKey(index table.Index, it *table.Item) []byte {
	key := itemKey(it.Place(index))
	if index == table.Base {
		return key
	}
	return appendPlace(key, it.PK, it.SK)
}

// expiryPrefix flips the sign bit, so that times sort as their bytes do.
func expiryPrefix(unix int64) []byte {
	return binary.BigEndian.AppendUint64(nil, uint64(unix)^(1<<63))
}

func expiryKey(it *table.Item) []byte { return append(expiryPrefix(it.ExpiresAt), itemKey(it.Key)...) }
