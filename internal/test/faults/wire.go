package faults

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net/http"

	"github.com/signoff-pm/signoff/internal/table/dynamo"
)

const targetPrefix = "DynamoDB_20120810."

// value is an attribute as DynamoDB's JSON spells it. The engine uses only these two types.
type value struct {
	S *string `json:",omitempty"`
	N *string `json:",omitempty"`
}

type item map[string]value

func (it item) text(name string) string {
	if s := it[name].S; s != nil {
		return *s
	}
	return ""
}

type itemID struct{ table, pk, sk string }

func idOf(tableName string, it item) itemID {
	return itemID{tableName, it.text(dynamo.Schema.PK), it.text(dynamo.Schema.SK)}
}

// call is one request to DynamoDB, with its body read.
type call struct {
	request   *http.Request
	operation string
	body      []byte
}

// with returns another call to the same server.
func with[T any](c call, operation string, input T) (call, error) {
	body, err := json.Marshal(input)
	return call{request: c.request, operation: operation, body: body}, err
}

func (t *Transport) send(c call) (*http.Response, error) {
	request := c.request.Clone(c.request.Context())
	request.Header.Set("X-Amz-Target", targetPrefix+c.operation)
	request.Body, request.ContentLength, request.GetBody = io.NopCloser(bytes.NewReader(c.body)), int64(len(c.body)), nil
	return t.Next.RoundTrip(request)
}

// exchange sends a call of this package's own making, and decodes the answer.
func exchange[Out, In any](t *Transport, c call, operation string, input In) (output Out, err error) {
	if c, err = with(c, operation, input); err != nil {
		return output, err
	}
	response, err := t.send(c)
	if err != nil {
		return output, err
	}
	body, err := io.ReadAll(response.Body)
	if err = errors.Join(err, response.Body.Close()); err != nil {
		return output, err
	}
	if response.StatusCode != http.StatusOK {
		return output, fmt.Errorf("faults: %s answered %d: %s", operation, response.StatusCode, body)
	}
	err = json.Unmarshal(body, &output)
	return output, err
}

func answer[T any](c call, status int, output T) (*http.Response, error) {
	body, err := json.Marshal(output)
	if err != nil {
		return nil, err
	}
	return &http.Response{
		StatusCode: status, Request: c.request,
		Header: http.Header{"Content-Type": {"application/x-amz-json-1.0"}},
		Body:   io.NopCloser(bytes.NewReader(body)), ContentLength: int64(len(body)),
	}, nil
}

type reason struct{ Code string }

func refuse(c call, status int, exception string, reasons ...reason) (*http.Response, error) {
	return answer(c, status, struct {
		Type                string `json:"__type"`
		Message             string
		CancellationReasons []reason `json:",omitempty"`
	}{"com.amazonaws.dynamodb.v20120810#" + exception, "injected", reasons})
}
