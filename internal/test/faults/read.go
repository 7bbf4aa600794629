package faults

import (
	"encoding/json"
	"net/http"

	"github.com/signoff-pm/signoff/internal/table/dynamo"
)

type batchKeys struct {
	Keys           []item
	ConsistentRead bool
}

type batchInput struct{ RequestItems map[string]batchKeys }

type batchOutput struct {
	Responses       map[string][]item    `json:",omitempty"`
	UnprocessedKeys map[string]batchKeys `json:",omitempty"`
}

func (t *Transport) batchGet(c call) (*http.Response, error) {
	if err := t.delay(c); err != nil {
		return nil, err
	}
	if !t.strikes(Unprocessed) {
		return t.send(c)
	}
	var input batchInput
	if err := json.Unmarshal(c.body, &input); err != nil {
		return nil, err
	}
	output := batchOutput{Responses: map[string][]item{}, UnprocessedKeys: map[string]batchKeys{}}
	for name, asked := range input.RequestItems {
		served, left := asked.Keys[:len(asked.Keys)/2], asked.Keys[len(asked.Keys)/2:]
		if len(served) > 0 {
			part, err := exchange[batchOutput](t, c, c.operation, batchInput{map[string]batchKeys{name: {served, asked.ConsistentRead}}})
			if err != nil {
				return nil, err
			}
			output.Responses[name] = part.Responses[name]
			left = append(left, part.UnprocessedKeys[name].Keys...)
		}
		output.UnprocessedKeys[name] = batchKeys{left, asked.ConsistentRead}
	}
	return answer(c, http.StatusOK, output)
}

type queryInput struct {
	TableName                 string
	IndexName                 string `json:",omitempty"`
	KeyConditionExpression    string
	ExpressionAttributeNames  map[string]string
	ExpressionAttributeValues item
	ExclusiveStartKey         item `json:",omitempty"`
	ScanIndexForward          bool
	ConsistentRead            bool
	Limit                     int
}

type queryOutput struct {
	Items            []item
	LastEvaluatedKey item `json:",omitempty"`
}

// beforeAll is the partition key of the cursor that an injected empty page gives.
const beforeAll = "faults: before the first item"

func (t *Transport) query(c call) (*http.Response, error) {
	if err := t.delay(c); err != nil {
		return nil, err
	}
	var input queryInput
	if err := json.Unmarshal(c.body, &input); err != nil {
		return nil, err
	}
	if t.strikes(EmptyPage) {
		cursor := input.ExclusiveStartKey
		if cursor == nil {
			cursor = item{dynamo.Schema.PK: {S: new(beforeAll)}}
		}
		return answer(c, http.StatusOK, queryOutput{Items: []item{}, LastEvaluatedKey: cursor})
	}
	if input.ExclusiveStartKey.text(dynamo.Schema.PK) == beforeAll {
		input.ExclusiveStartKey = nil
	}
	if stale := t.staleItems(); input.IndexName != "" && len(stale) > 0 {
		output, err := exchange[queryOutput](t, c, c.operation, input)
		if err != nil {
			return nil, err
		}
		return answer(c, http.StatusOK, lagging(input, output, stale))
	}
	c, err := with(c, c.operation, input)
	if err != nil {
		return nil, err
	}
	return t.send(c)
}
