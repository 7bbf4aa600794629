package faults

import (
	"errors"
	"fmt"
	"io"
	"net/http"
	"os"
	"strings"
	"time"
)

var errTimeout = fmt.Errorf("injected: %w", os.ErrDeadlineExceeded)

// RoundTrip disturbs the calls that the engine makes, and passes on any other.
func (t *Transport) RoundTrip(request *http.Request) (*http.Response, error) {
	operation := strings.TrimPrefix(request.Header.Get("X-Amz-Target"), targetPrefix)
	var handle func(call) (*http.Response, error)
	switch operation {
	case "TransactWriteItems", "UpdateItem", "DeleteItem":
		handle = t.write
	case "BatchGetItem":
		handle = t.batchGet
	case "BatchWriteItem":
		handle = t.batchWrite
	case "Query":
		handle = t.query
	default:
		return t.Next.RoundTrip(request)
	}
	body, err := io.ReadAll(request.Body)
	if err = errors.Join(err, request.Body.Close()); err != nil {
		return nil, err
	}
	c := call{request: request, operation: operation, body: body}
	switch {
	case t.strikes(Throttle):
		return refuse(c, http.StatusBadRequest, "ThrottlingException")
	case t.strikes(ServerError):
		return refuse(c, http.StatusInternalServerError, "InternalServerError")
	case t.strikes(LostRequest):
		return nil, errTimeout
	default:
		return handle(c)
	}
}

// delay spends a call's latency.
func (t *Transport) delay(c call) error {
	select {
	case <-time.After(t.current().Latency):
		return nil
	case <-c.request.Context().Done():
		return c.request.Context().Err()
	}
}
