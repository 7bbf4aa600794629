package main

import (
	"encoding/json"
	"maps"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/signoff-pm/signoff/internal/platform/settings"
	"github.com/signoff-pm/signoff/internal/test/rehearsal/template"
)

// CloudFormation replaces a resource whose logical id changes, and its data is
// left behind, or its URL changes. If this fails, put the construct back; do not change the list.
func TestStatefulResourcesKeepTheirLogicalIDs(t *testing.T) {
	pinned := map[string]string{
		"AWS::DynamoDB::Table":         "TableCD117FA1",
		"AWS::Cognito::UserPool":       "PoolD3F588B8",
		"AWS::Cognito::UserPoolClient": "PoolClient8A3E5EB7",
		"AWS::ApiGatewayV2::Api":       "ApiF70053CD SocketsA3E6BA67",
		"AWS::Events::EventBus":        "BusEA82B648",
		"AWS::Events::Archive":         "BusArchiveD76499E2",
		"AWS::SQS::Queue": `RelayDeadBEE8D6A3 ScheduleDead96FA73A0
			InvitemailQueue9945AD84 InvitemailDead8117C820 MentionsQueueA1D273FB MentionsDead4252EA16
			ReviewsQueue7FA0629B ReviewsDead4BE4B8DE NoticesQueue8F17BA1B NoticesDead52B71290
			LiveQueueE7E97B9B LiveDead391CEE23 WebhooksQueueCBC86013 WebhooksDead369D87A3
			StatisticsQueue25F86F6B StatisticsDead95D30340 CleanupQueue70E40F5B CleanupDead0B91135D`,
	}
	for _, in := range []*template.Template{bare(t).stage, full(t).stage, paused(t).stage} {
		for resourceType, ids := range pinned {
			assert.Subset(t, in.IDs(resourceType), strings.Fields(ids), resourceType)
		}
	}
}

func TestOnlyProductionKeepsItsDataWhenDestroyed(t *testing.T) {
	production, staging := bare(t).stage, full(t).stage
	has(t, only(t, production, "AWS::DynamoDB::Table"), map[string]string{
		"BillingMode":                      `"PAY_PER_REQUEST"`,
		"DeletionProtectionEnabled":        `true`,
		"PointInTimeRecoverySpecification": `{"PointInTimeRecoveryEnabled": true}`,
		"StreamSpecification":              `{"StreamViewType": "NEW_IMAGE"}`,
		"TimeToLiveSpecification":          `{"AttributeName": "expiresAt", "Enabled": true}`,
	})
	has(t, only(t, production, "AWS::Cognito::UserPool"), map[string]string{"DeletionProtection": `"ACTIVE"`})
	assert.ElementsMatch(t, []string{"AWS::DynamoDB::Table", "AWS::S3::Bucket", "AWS::Cognito::UserPool"}, retained(production))

	has(t, only(t, staging, "AWS::DynamoDB::Table"), map[string]string{"DeletionProtectionEnabled": `false`})
	has(t, only(t, staging, "AWS::Cognito::UserPool"), map[string]string{"DeletionProtection": `"INACTIVE"`})
	assert.Empty(t, retained(staging))
}

func TestARestoredTableTakesThePlaceOfTheStagesOwn(t *testing.T) {
	in := paused(t).stage
	own := in.IDs("AWS::DynamoDB::Table")
	require.Len(t, own, 1, "the stage's own table stays")
	for id, resource := range in.Resources {
		for name, value := range resource.Properties {
			assert.NotContains(t, string(value), own[0], "%s of %s", name, id)
		}
	}
	assert.Equal(t, "restored", environments(t, in)["tasks"][settings.Table])
	assert.Contains(t, grants(t, in)["tasks"], statement{
		Action: oneOrMany{"dynamodb:Query"}, Resource: oneOrMany{template.ARN("dynamodb", "table/restored/index/*")},
	})
	assert.Equal(t, restoredStream, relaySource(t, in).EventSourceArn)
}

func retained(in *template.Template) (types []string) {
	for _, resource := range in.Resources {
		if strings.HasPrefix(resource.DeletionPolicy, "Retain") {
			types = append(types, resource.Type)
		}
	}
	return types
}

func TestTwoStagesShareNoName(t *testing.T) {
	// These name something else, or something that is unique only within its parent.
	shared := []string{"MetricName", "StageName", "PolicyName", "ProviderName", "DomainName", "AWS::Route53::RecordSet", "AWS::ApiGatewayV2::Authorizer"}
	checked := 0
	for id, resource := range full(t).stage.Resources {
		for property, value := range resource.Properties {
			if strings.HasSuffix(property, "Name") && value[0] == '"' && !slices.Contains(shared, property) && !slices.Contains(shared, resource.Type) {
				assert.Regexp(t, `^"/?signoff[-/]staging`, string(value), "%s of %s", property, id)
				checked++
			}
		}
	}
	assert.Greater(t, checked, 80)
}

func TestThereIsNoDependencyCycle(t *testing.T) {
	for _, in := range []*template.Template{recommended(t).stage, full(t).stage, grown(t).stage} {
		root := in.Files[""]
		require.Contains(t, dependencies(t, root)[root.IDs("AWS::Cognito::UserPoolClient")[0]], root.IDs("AWS::Cognito::UserPool")[0])
		// Each file by itself, since a nested stack is one resource to its parent.
		for stack, file := range in.Files {
			assert.Empty(t, neverCreated(dependencies(t, file)), "in the stack %q", stack)
		}
	}
}

// dependencies returns what each resource waits for.
func dependencies(t *testing.T, in *template.Template) map[string][]string {
	reference := regexp.MustCompile(`"(?:Ref":|Fn::GetAtt":\[)"(\w+)"`)
	waits := map[string][]string{}
	for id, resource := range in.Resources {
		text, err := json.Marshal(resource.Properties)
		require.NoError(t, err)
		waits[id] = slices.Clone(resource.DependsOn)
		for _, match := range reference.FindAllStringSubmatch(string(text), -1) {
			waits[id] = append(waits[id], match[1])
		}
	}
	return waits
}

func neverCreated(waits map[string][]string) []string {
	// Create what waits for nothing, as CloudFormation does, until nothing more can be.
	for before := -1; len(waits) != before; {
		before = len(waits)
		maps.DeleteFunc(waits, func(_ string, on []string) bool {
			return !slices.ContainsFunc(on, func(id string) bool { _, waiting := waits[id]; return waiting })
		})
	}
	return slices.Sorted(maps.Keys(waits))
}

func TestTheOutputsTellAFrontendAllItNeeds(t *testing.T) {
	always := []string{"ApiUrl", "SocketUrl", "UserPoolId", "ClientId", "TableName", "BucketName", "BusName", "AlarmTopic"}
	assert.ElementsMatch(t, always, slices.Collect(maps.Keys(bare(t).stage.Outputs)))
	assert.ElementsMatch(t, append(always, "SsoUrl", "SsoTokenUrl", "SsoRedirectUri"), slices.Collect(maps.Keys(full(t).stage.Outputs)))
}
