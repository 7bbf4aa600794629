package apitest

import (
	"fmt"
	"slices"
	"strings"

	"github.com/aws/aws-sdk-go-v2/service/dynamodb"
	"github.com/aws/aws-sdk-go-v2/service/dynamodb/types"
	"github.com/stretchr/testify/require"

	"github.com/signoff-pm/signoff/internal/domain"
)

// ItemsHolding reads the whole table, and returns the plain keys of the items that hold any of some
// texts, in any attribute. On the rehearsal it also reads other tests' items.
func (a *App) ItemsHolding(texts ...string) (keys []string) {
	a.t.Helper()
	for key, whole := range a.wholeTable() {
		if slices.ContainsFunc(texts, func(text string) bool { return strings.Contains(whole, text) }) {
			keys = append(keys, a.Plain(key))
		}
	}
	slices.Sort(keys)
	return keys
}

// wholeTable returns all that each item holds, by its key.
func (a *App) wholeTable() map[string]string {
	a.t.Helper()
	items := map[string]string{}
	rehearsed, ok := a.product.(*sharedStack)
	if !ok {
		for _, item := range a.Items() {
			items[item.PK+" "+item.SK] = fmt.Sprint(item.Key, item.Lists, item.Cards, item.Due, string(item.Data), string(item.Text))
		}
		return items
	}
	text := func(value types.AttributeValue) string {
		s, _ := value.(*types.AttributeValueMemberS)
		return domain.Value(s).Value
	}
	input := &dynamodb.ScanInput{TableName: &rehearsed.TableName, ConsistentRead: new(true)}
	for pages := dynamodb.NewScanPaginator(rehearsed.Dynamo, input); pages.HasMorePages(); {
		page, err := pages.NextPage(a.t.Context())
		require.NoError(a.t, err)
		for _, item := range page.Items {
			for _, value := range item {
				items[text(item["PK"])+" "+text(item["SK"])] += text(value) + " "
			}
		}
	}
	return items
}
