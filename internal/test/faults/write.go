package faults

import (
	"encoding/json"
	"errors"
	"io"
	"net/http"
	"slices"
)

type action struct {
	TableName string
	Key       item
}

// writeInput is a lone write, or a transaction.
type writeInput struct {
	action
	ClientRequestToken string
	TransactItems      []map[string]action // each holds one action, under the name of its kind
}

func (in writeInput) items() []itemID {
	if in.Key != nil {
		return []itemID{idOf(in.TableName, in.Key)}
	}
	var ids []itemID
	for _, entry := range in.TransactItems {
		for _, a := range entry {
			ids = append(ids, idOf(a.TableName, a.Key))
		}
	}
	return ids
}

func (t *Transport) write(c call) (*http.Response, error) {
	var input writeInput
	if err := json.Unmarshal(c.body, &input); err != nil {
		return nil, err
	}
	ids, transaction := input.items(), len(input.TransactItems) > 0
	repeated := transaction && t.seenBefore(input.ClientRequestToken)

	overlap, release := t.hold(ids, transaction)
	err := t.delay(c)
	release()
	switch {
	case err != nil:
		return nil, err
	case repeated && t.strikes(InProgress):
		return refuse(c, http.StatusBadRequest, "TransactionInProgressException")
	case repeated && t.strikes(Mismatch):
		return refuse(c, http.StatusBadRequest, "IdempotentParameterMismatchException")
	case !transaction && (overlap >= 0 || t.strikes(Conflict)):
		return refuse(c, http.StatusBadRequest, "TransactionConflictException")
	case overlap >= 0:
		return cancel(c, len(ids), overlap, "TransactionConflict")
	case transaction && t.strikes(Conflict):
		return cancel(c, len(ids), t.pick(len(ids)), "TransactionConflict")
	case transaction && t.strikes(ThrottleReason):
		return cancel(c, len(ids), t.pick(len(ids)), "ThrottlingError")
	}
	if t.strikes(IndexLag) {
		if err := t.freeze(c, ids); err != nil {
			return nil, err
		}
	}
	response, err := t.send(c)
	if err != nil || !t.losesAnswer(transaction) {
		return response, err
	}
	_, err = io.Copy(io.Discard, response.Body)
	return nil, errors.Join(errTimeout, err, response.Body.Close())
}

// losesAnswer also loses a transaction's answer while InProgress is forced,
// which can strike only a repeat.
func (t *Transport) losesAnswer(transaction bool) bool {
	if t.strikes(LostAnswer) {
		return true
	}
	t.mu.Lock()
	defer t.mu.Unlock()
	return transaction && t.forced[InProgress] > 0
}

func (t *Transport) seenBefore(token string) bool {
	t.mu.Lock()
	defer t.mu.Unlock()
	seen := t.tokens[token]
	t.tokens[token] = true
	return seen
}

// hold returns the position of the first item that another transaction holds,
// or -1. A transaction that meets none holds its own until release.
func (t *Transport) hold(ids []itemID, transaction bool) (overlap int, release func()) {
	t.mu.Lock()
	defer t.mu.Unlock()
	overlap = slices.IndexFunc(ids, func(id itemID) bool { return t.held[id] })
	if overlap >= 0 {
		t.struck[Conflict]++
	}
	if overlap >= 0 || !transaction || !t.config.Overlaps {
		return overlap, func() {}
	}
	for _, id := range ids {
		t.held[id] = true
	}
	return overlap, func() {
		t.mu.Lock()
		defer t.mu.Unlock()
		for _, id := range ids {
			delete(t.held, id)
		}
	}
}

// cancel gives reasons as DynamoDB does: in request order, with None for the untroubled.
func cancel(c call, actions, troubled int, code string) (*http.Response, error) {
	reasons := slices.Repeat([]reason{{"None"}}, actions)
	reasons[troubled].Code = code
	return refuse(c, http.StatusBadRequest, "TransactionCanceledException", reasons...)
}

type batchWrites struct {
	RequestItems     map[string][]json.RawMessage `json:",omitempty"`
	UnprocessedItems map[string][]json.RawMessage `json:",omitempty"`
}

func (t *Transport) batchWrite(c call) (*http.Response, error) {
	if !t.strikes(Unprocessed) {
		return t.send(c)
	}
	var input batchWrites
	if err := json.Unmarshal(c.body, &input); err != nil {
		return nil, err
	}
	left := map[string][]json.RawMessage{}
	for name, asked := range input.RequestItems {
		if left[name] = asked[len(asked)/2:]; len(asked) > 1 {
			served := batchWrites{RequestItems: map[string][]json.RawMessage{name: asked[:len(asked)/2]}}
			if _, err := exchange[batchWrites](t, c, c.operation, served); err != nil {
				return nil, err
			}
		}
	}
	return answer(c, http.StatusOK, batchWrites{UnprocessedItems: left})
}
