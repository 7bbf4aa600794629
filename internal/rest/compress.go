package rest

import (
	"bytes"
	"net/http"
	"strconv"
	"strings"
	"sync"

	"github.com/klauspost/compress/gzip"
)

// minGzip is the size up to which an answer is not worth compressing.
const minGzip = 1024

var gzipWriters = sync.Pool{New: func() any {
	writer, _ := gzip.NewWriterLevel(nil, gzip.BestSpeed) // the level is valid
	return writer
}}

// compress gzips an answer for a client that asks, since an HTTP API does not. One that holds a
// secret stays as it is: its compressed length could reveal the secret to whoever chose other text in it.
func (r *response) compress(request http.Header) {
	if len(r.body) <= minGzip || r.holdsSecret || r.header.Get("Content-Encoding") != "" {
		return
	}
	r.set("Vary", "Accept-Encoding")
	if !AcceptsEncoding(request, "gzip") {
		return
	}
	writer := gzipWriters.Get().(*gzip.Writer)
	defer gzipWriters.Put(writer)
	packed := bytes.NewBuffer(make([]byte, 0, len(r.body)/4))
	writer.Reset(packed)
	_, _ = writer.Write(r.body) // a buffer takes everything
	_ = writer.Close()
	r.body = packed.Bytes()
	r.set("Content-Encoding", "gzip")
}

// AcceptsEncoding reports whether a request's Accept-Encoding allows an encoding.
func AcceptsEncoding(request http.Header, encoding string) (accepts bool) {
	accepted := strings.Join(request.Values("Accept-Encoding"), ",")
	for entry := range strings.SplitSeq(strings.ToLower(accepted), ",") {
		coding, parameter, _ := strings.Cut(entry, ";")
		weight, err := strconv.ParseFloat(strings.TrimPrefix(strings.TrimSpace(parameter), "q="), 64)
		switch wanted := err != nil || weight > 0; strings.TrimSpace(coding) {
		case encoding, "x-" + encoding:
			return wanted
		case "*":
			accepts = wanted
		}
	}
	return accepts
}
