package iam_test

import (
	"encoding/json"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/signoff-pm/signoff/internal/test/rehearsal/iam"
	"github.com/signoff-pm/signoff/internal/test/rehearsal/template"
	"github.com/signoff-pm/signoff/internal/test/testenv"
)

const policy = `{"Resources": {"Policy": {"Type": "AWS::IAM::Policy", "Properties": {
	"Roles": ["Writer"],
	"PolicyDocument": {"Version": "2012-10-17", "Statement": [
		{"Effect": "Allow", "Action": ["dynamodb:PutItem", "dynamodb:Query"], "Resource": "arn:aws:dynamodb:us-east-1:123456789012:table/Ours"},
		{"Effect": "Allow", "Action": "ses:SendEmail", "Resource": "arn:aws:ses:us-east-1:123456789012:identity/*",
			"Condition": {"StringEquals": {"ses:FromAddress": "mail@acme.test"}}}
	]}
}}}}`

func TestACallIsJudgedByAllThatItNeeds(t *testing.T) {
	var in template.Template
	require.NoError(t, json.Unmarshal([]byte(policy), &in))
	simulator, err := iam.Start(t.Context(), testenv.Node(t), testenv.Module(t, "."), &in)
	require.NoError(t, err)
	defer simulator.Close()

	const put, to = `{"Put": {"TableName": "Ours"}}`, `"Destination": {"ToAddresses": ["bob@acme.test"]}`
	for _, c := range []struct {
		needs           func(string, []byte) ([]iam.Need, error)
		operation, body string
		denied          []string
	}{
		{iam.DynamoDB, "TransactWriteItems", `{"TransactItems": [` + put + `]}`, nil},
		{iam.DynamoDB, "TransactWriteItems", `{"TransactItems": [` + put + `, {"ConditionCheck": {"TableName": "Ours"}}]}`, []string{"dynamodb:ConditionCheckItem"}},
		{iam.DynamoDB, "Query", `{"TableName": "Ours"}`, nil},
		{iam.DynamoDB, "Query", `{"TableName": "Theirs"}`, []string{"dynamodb:Query"}},
		{iam.DynamoDB, "Query", `{"TableName": "Ours", "IndexName": "lists"}`, []string{"dynamodb:Query"}},
		{iam.DynamoDB, "BatchGetItem", `{"RequestItems": {"Ours": {}}}`, []string{"dynamodb:BatchGetItem"}},
		{iam.SendEmail, "", `{"FromEmailAddress": "Ann <mail@acme.test>", ` + to + `}`, nil},
		{iam.SendEmail, "", `{"FromEmailAddress": "mail@acme.test", "ConfigurationSetName": "set", ` + to + `}`, []string{"ses:SendEmail"}},
		{iam.SendEmail, "", `{"FromEmailAddress": "other@acme.test"}`, []string{"ses:SendEmail"}},
		{iam.Cognito, "AdminGetUser", `{"UserPoolId": "pool"}`, []string{"cognito-idp:AdminGetUser"}},
		{iam.EventBridge, "PutEvents", `{"Entries": [{"EventBusName": "bus"}]}`, []string{"events:PutEvents"}},
	} {
		needs, err := c.needs(c.operation, []byte(c.body))
		require.NoError(t, err)
		require.NotEmpty(t, needs, c.body)
		var denied []string
		for _, need := range needs {
			allowed, err := simulator.Allows("arn:aws:iam::123456789012:role/Writer", need)
			require.NoError(t, err)
			if !allowed {
				denied = append(denied, need.Action)
			}
		}
		assert.Equal(t, c.denied, denied, c.body)
	}
}
