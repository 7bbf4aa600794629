package store

import (
	"bytes"
	"fmt"
	"io"
	"sync"

	"github.com/klauspost/compress/flate"
	quickjson "github.com/segmentio/encoding/json"

	"github.com/signoff-pm/signoff/internal/domain"
)

var packers = sync.Pool{New: func() any {
	writer, _ := flate.NewWriter(nil, flate.BestCompression) // the level is valid
	return writer
}}

// pack compresses the JSON of some summaries to about a quarter, since DynamoDB charges by size.
func pack(plain []byte) []byte {
	writer := packers.Get().(*flate.Writer)
	defer packers.Put(writer)
	var packed bytes.Buffer
	writer.Reset(&packed)
	_, _ = writer.Write(plain) // a buffer takes everything
	_ = writer.Close()
	return packed.Bytes()
}

func unpack(packed []byte) (summaries []domain.TaskSummary, err error) {
	if len(packed) == 0 {
		return nil, nil
	}
	plain, err := io.ReadAll(flate.NewReader(bytes.NewReader(packed)))
	if err == nil {
		err = quickjson.Unmarshal(plain, &summaries)
	}
	if err != nil {
		return nil, fmt.Errorf("unpacking task summaries: %w", err)
	}
	return summaries, nil
}
