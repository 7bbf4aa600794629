package dynamo

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/aws/aws-sdk-go-v2/service/dynamodb/types"

	"github.com/signoff-pm/signoff/internal/table"
)

// expression is a write in DynamoDB's terms. Every name and value goes behind
// a placeholder. Parts that are not needed stay nil, since DynamoDB refuses
// empty ones.
type expression struct {
	update, condition *string
	names             map[string]string
	values            attributes
}

func newExpression(w table.Write) *expression {
	e := &expression{}
	e.update = join(e.clauses(w), " ")
	tests := make([]string, len(w.If))
	for i, c := range w.If {
		tests[i] = e.test(c)
	}
	e.condition = join(tests, " AND ")
	return e
}

// clauses spells a Put as SET and REMOVE, because a PutItem would drop the item's counts.
func (e *expression) clauses(w table.Write) []string {
	var set, remove, add, clauses []string
	var fields []field
	if w.Put != nil {
		fields = encodeFields(w.Put)
	}
	if w.ClearDue {
		due := table.Due.Attrs()
		fields = []field{{name: due.PK}, {name: due.SK}}
	}
	for _, count := range slices.Sorted(maps.Keys(w.Set)) {
		fields = append(fields, numberField(count, w.Set[count]))
	}
	for _, f := range fields {
		if f.value == nil {
			remove = append(remove, e.name(f.name))
		} else {
			set = append(set, e.name(f.name)+" = "+e.value(f.value))
		}
	}
	for _, count := range slices.Sorted(maps.Keys(w.Add)) {
		add = append(add, e.name(count)+" "+e.value(number(w.Add[count])))
	}
	for _, clause := range [...]struct {
		verb  string
		parts []string
	}{{"SET ", set}, {"REMOVE ", remove}, {"ADD ", add}} {
		if len(clause.parts) > 0 {
			clauses = append(clauses, clause.verb+strings.Join(clause.parts, ", "))
		}
	}
	return clauses
}

func (e *expression) test(c table.Condition) string {
	switch c.Test {
	case table.Absent:
		return "attribute_not_exists(" + e.name(Schema.PK) + ")"
	case table.Exists:
		return "attribute_exists(" + e.name(Schema.PK) + ")"
	case table.RevIs:
		return e.name(table.AttrRev) + " = " + e.value(number(c.Value))
	default:
		count, operator := e.name(c.Count), " = "
		if c.Test == table.CountBelow {
			operator = " < "
		}
		comparison := count + operator + e.value(number(c.Value))
		if c.Holds(nil) { // an absent count is zero, but DynamoDB fails any comparison with it
			return "(attribute_not_exists(" + count + ") OR " + comparison + ")"
		}
		return comparison
	}
}

func (e *expression) name(attribute string) string {
	if e.names == nil {
		e.names = map[string]string{}
	}
	placeholder := "#n" + strconv.Itoa(len(e.names))
	e.names[placeholder] = attribute
	return placeholder
}

func (e *expression) value(value types.AttributeValue) string {
	if e.values == nil {
		e.values = attributes{}
	}
	placeholder := ":v" + strconv.Itoa(len(e.values))
	e.values[placeholder] = value
	return placeholder
}

func join(parts []string, separator string) *string {
	if len(parts) == 0 {
		return nil
	}
	return new(strings.Join(parts, separator))
}
