package dynamo

import (
	"context"
	"math"

	"github.com/aws/aws-sdk-go-v2/service/dynamodb"

	"github.com/signoff-pm/signoff/internal/table"
)

func (t *Table) query(ctx context.Context, q table.Query) (table.Page, error) {
	input, ok := t.queryInput(q)
	if !ok {
		return table.Page{}, nil
	}
	page := table.NewPageFiller(q)
	for {
		var out *dynamodb.QueryOutput
		err := retry(ctx, false, func(ctx context.Context, _ bool) (err error) {
			out, err = t.client.Query(ctx, input, noRetries)
			return err
		})
		if err != nil {
			return table.Page{}, err
		}
		for _, stored := range out.Items {
			it, err := decode(stored)
			if err != nil {
				return table.Page{}, err
			}
			if isPast(q, it.Place(q.Index).SK) && !page.Add(*it) {
				return page.Page, nil
			}
		}
		// A page may be empty and still have a cursor.
		if page.More = len(out.LastEvaluatedKey) > 0; !page.More || len(page.Items) > 0 {
			return page.Page, nil
		}
		input.ExclusiveStartKey = out.LastEvaluatedKey
	}
}

// queryInput returns false if no key can match.
//
// After becomes a bound of the range and not an ExclusiveStartKey, which would
// need the item's own key too, and is refused when it lies outside the range.
func (t *Table) queryInput(q table.Query) (*dynamodb.QueryInput, bool) {
	e := &expression{}
	names := q.Index.Attrs()
	condition := e.name(names.PK) + " = " + e.value(text(q.PK))
	limit := min(q.Limit, math.MaxInt32-2) + 1 // the extra item tells whether there are more
	switch {
	case q.After != "":
		low, high := keyRange(q)
		if low > high {
			return nil, false
		}
		condition += " AND " + e.name(names.SK) + " BETWEEN " + e.value(text(low)) + " AND " + e.value(text(high))
		limit++ // BETWEEN includes the item at After
	case q.Prefix != "":
		condition += " AND begins_with(" + e.name(names.SK) + ", " + e.value(text(q.Prefix)) + ")"
	}
	input := &dynamodb.QueryInput{
		TableName:                 t.name,
		KeyConditionExpression:    &condition,
		ExpressionAttributeNames:  e.names,
		ExpressionAttributeValues: e.values,
		ScanIndexForward:          new(!q.Descending),
		Limit:                     new(int32(limit)),
	}
	if q.Index == table.Base {
		input.ConsistentRead = new(!q.Eventual)
	} else {
		input.IndexName = &indexNames[q.Index]
	}
	return input, true
}

func isPast(q table.Query, sk string) bool {
	if q.Descending {
		return q.After == "" || sk < q.After
	}
	return sk > q.After
}
