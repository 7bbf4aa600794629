package main

import (
	"encoding/json"
	"fmt"
	"maps"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/signoff-pm/signoff/internal/test/rehearsal/template"
	"github.com/signoff-pm/signoff/internal/test/released"
)

// pin says what an update may not do to one type of resource.
type pin struct {
	// holdsData: it may not be dropped. Data includes an id or URL that others have stored.
	holdsData bool
	// fixed properties cannot change without a replacement, or at all. They also
	// identify a resource that cannot exist twice, and so cannot move.
	fixed string
	// growing properties are lists whose entries must stay as they are.
	growing string
	// replacing properties force a replacement but do not identify the resource.
	// Its successor would then clash with it, and the update fail.
	replacing string
}

// pins follows the "Update requires" notes of CloudFormation's resource reference.
var pins = map[string]pin{
	"AWS::DynamoDB::Table": {
		holdsData: true,
		fixed:     "TableName KeySchema LocalSecondaryIndexes ImportSourceSpecification StreamSpecification TimeToLiveSpecification",
		growing:   "AttributeDefinitions GlobalSecondaryIndexes",
	},
	"AWS::S3::Bucket":                        {holdsData: true, fixed: "BucketName"},
	"AWS::Cognito::UserPool":                 {holdsData: true, fixed: "AliasAttributes UsernameAttributes UsernameConfiguration", growing: "Schema"},
	"AWS::Cognito::UserPoolClient":           {holdsData: true, fixed: "UserPoolId GenerateSecret"},
	"AWS::Cognito::UserPoolDomain":           {holdsData: true, fixed: "UserPoolId Domain"},
	"AWS::Cognito::UserPoolIdentityProvider": {holdsData: true, fixed: "UserPoolId ProviderName ProviderType"},
	"AWS::SQS::Queue":                        {holdsData: true, fixed: "QueueName FifoQueue"},
	"AWS::Events::EventBus":                  {holdsData: true, fixed: "Name EventSourceName"},
	"AWS::Events::Archive":                   {holdsData: true, fixed: "ArchiveName SourceArn"},
	"AWS::Logs::LogGroup":                    {holdsData: true, fixed: "LogGroupName"},
	"AWS::SNS::Topic":                        {holdsData: true, fixed: "TopicName FifoTopic"},
	"AWS::SNS::Subscription":                 {holdsData: true, fixed: "TopicArn Protocol Endpoint"},
	"AWS::SES::EmailIdentity":                {holdsData: true, fixed: "EmailIdentity"},
	"AWS::SES::ConfigurationSet":             {holdsData: true, fixed: "Name"},
	"AWS::ApiGatewayV2::Api":                 {holdsData: true, fixed: "ProtocolType"},
	"AWS::ApiGatewayV2::Stage":               {holdsData: true, fixed: "ApiId StageName"},
	"AWS::ApiGatewayV2::DomainName":          {holdsData: true, fixed: "DomainName"},
	"AWS::ApiGatewayV2::Route":               {holdsData: true, fixed: "ApiId RouteKey"},

	"AWS::Lambda::Function":              {fixed: "FunctionName", replacing: "PackageType TenancyConfig"},
	"AWS::Lambda::EventSourceMapping":    {fixed: "FunctionName EventSourceArn", replacing: "StartingPosition StartingPositionTimestamp"},
	"AWS::Lambda::EventInvokeConfig":     {fixed: "FunctionName Qualifier"},
	"AWS::SQS::QueuePolicy":              {fixed: "Queues"}, // a queue has one, and deleting the old resource would erase it
	"AWS::S3::BucketPolicy":              {fixed: "Bucket"},
	"AWS::CloudWatch::Alarm":             {fixed: "AlarmName"},
	"AWS::CloudWatch::Dashboard":         {fixed: "DashboardName"},
	"AWS::ApiGatewayV2::Authorizer":      {fixed: "ApiId Name"},
	"AWS::ApiGatewayV2::ApiMapping":      {fixed: "DomainName ApiMappingKey"},
	"AWS::Route53::RecordSet":            {fixed: "Name Type", replacing: "HostedZoneId"},
	"AWS::Cognito::ManagedLoginBranding": {fixed: "UserPoolId ClientId"},

	// These hold nothing, and two of each can exist side by side.
	"AWS::IAM::Role": {}, "AWS::IAM::Policy": {}, "AWS::Lambda::Permission": {}, "AWS::Events::Rule": {},
	"AWS::Logs::MetricFilter": {}, "AWS::ApiGatewayV2::Integration": {}, "AWS::CertificateManager::Certificate": {},
}

// pinned is what the record keeps of a resource.
type pinned struct {
	Stack     string `json:",omitempty"`
	ID, Type  string
	Retained  bool             `json:",omitempty"`
	Fixed     map[string]any   `json:",omitempty"`
	Replacing map[string]any   `json:",omitempty"`
	Growing   map[string][]any `json:",omitempty"`
}

func pinnedIn(t *testing.T, in *template.Template) (found []pinned) {
	t.Helper()
	for _, id := range slices.Sorted(maps.Keys(in.Resources)) {
		resource := in.Resources[id]
		rule, known := pins[resource.Type]
		require.True(t, known, "say in pins what an update may not do to %s", resource.Type)
		if rule == (pin{}) {
			continue
		}
		p := pinned{Stack: resource.Stack, ID: id, Type: resource.Type, Fixed: properties[any](t, resource, rule.fixed)}
		p.Replacing = properties[any](t, resource, rule.replacing)
		p.Growing = properties[[]any](t, resource, rule.growing)
		p.Retained = strings.HasPrefix(resource.DeletionPolicy, "Retain") && resource.UpdateReplacePolicy == "Retain"
		found = append(found, p)
	}
	return found
}

// properties returns those of some properties that a resource has, and nil for none.
func properties[T any](t *testing.T, resource *template.Resource, names string) map[string]T {
	found := map[string]T{}
	for name := range strings.FieldsSeq(names) {
		if written, set := resource.Properties[name]; set {
			var value T
			require.NoError(t, json.Unmarshal(written, &value))
			found[name] = value
		}
	}
	if len(found) == 0 {
		return nil
	}
	return found
}

// harm lists what an update from one template to another would lose, or fail on.
func harm(before, after []pinned) (found []string) {
	for _, old := range before {
		report := func(format string, args ...any) { found = append(found, old.ID+" "+fmt.Sprintf(format, args...)) }
		same := slices.IndexFunc(after, func(p pinned) bool { return p.ID == old.ID && p.Stack == old.Stack && p.Type == old.Type })
		if same < 0 {
			moved := slices.IndexFunc(after, func(p pinned) bool { return p.Type == old.Type && reflect.DeepEqual(p.Fixed, old.Fixed) })
			if moved >= 0 {
				report("would move to %s in the stack %q", after[moved].ID, after[moved].Stack)
			} else if pins[old.Type].holdsData {
				report("would be dropped")
			}
			continue
		}
		now := after[same]
		if pins[old.Type].holdsData && !reflect.DeepEqual(old.Fixed, now.Fixed) {
			report("would be replaced: %v becomes %v", old.Fixed, now.Fixed)
		}
		if reflect.DeepEqual(old.Fixed, now.Fixed) && !reflect.DeepEqual(old.Replacing, now.Replacing) {
			report("would clash with its replacement: %v becomes %v", old.Replacing, now.Replacing)
		}
		if required(now.Growing["Schema"]) > required(old.Growing["Schema"]) {
			report("would get a required attribute, which a user pool takes only when it is created")
		}
		if old.Retained && !now.Retained {
			report("would no longer be retained")
		}
		for name, entries := range old.Growing {
			for _, entry := range entries {
				if !slices.ContainsFunc(now.Growing[name], func(other any) bool { return reflect.DeepEqual(entry, other) }) {
					report("would lose or change %v of %s", entry, name)
				}
			}
		}
		if indexes := "GlobalSecondaryIndexes"; len(now.Growing[indexes]) > len(old.Growing[indexes])+1 {
			report("would get several indexes, and an update can add only one")
		}
	}
	return found
}

func required(attributes []any) (count int) {
	for _, attribute := range attributes {
		if attribute.(map[string]any)["Required"] == true {
			count++
		}
	}
	return count
}

func TestReleasedStacksUpdateWithoutLoss(t *testing.T) {
	for name, in := range map[string]*template.Template{
		"stack-production": bare(t).stage, "stack-every-setting": full(t).stage, "stack-sender": full(t).sender,
	} {
		today := pinnedIn(t, in)
		assert.Empty(t, harm(released.Record(t, name, today), today), "put the construct back as it was; do not change %s.jsonl in testdata/released", name)
	}
	// That stage shares its queues, and this one does not.
	assert.Empty(t, harm(released.Record(t, "stack-every-setting", pinnedIn(t, full(t).stage)), pinnedIn(t, grown(t).stage)))
	outputs := slices.Sorted(maps.Keys(full(t).stage.Outputs))
	assert.Subset(t, outputs, released.Record(t, "stack-outputs", outputs))
}

func TestAHarmfulUpdateIsNoticed(t *testing.T) {
	original := bare(t).stage
	first := func(resourceType string) string { return original.IDs("AWS::" + resourceType)[0] }
	table, route := first("DynamoDB::Table"), first("ApiGatewayV2::Route")

	type resources = map[string]*template.Resource
	set := func(id, property, value string) func(resources) {
		return func(in resources) { in[id].Properties[property] = json.RawMessage(value) }
	}
	rename := func(id string) func(resources) {
		return func(in resources) { in["Renamed"] = in[id]; delete(in, id) }
	}
	indexes := strings.TrimSuffix(string(original.Resources[table].Properties["GlobalSecondaryIndexes"]), "]")

	for name, c := range map[string]struct {
		edit func(resources)
		want string // empty if it is harmless
	}{
		"a new logical id for the table":  {rename(table), "would move"},
		"a new key":                       {set(table, "KeySchema", `[{"AttributeName":"id","KeyType":"HASH"}]`), "would be replaced"},
		"a name for the table":            {set(table, "TableName", `"signoff"`), "would be replaced"},
		"no indexes":                      {set(table, "GlobalSecondaryIndexes", `[]`), "would lose"},
		"two more indexes":                {set(table, "GlobalSecondaryIndexes", indexes+`,{"IndexName":"a"},{"IndexName":"b"}]`), "only one"},
		"a table that is not retained":    {func(in resources) { in[table].DeletionPolicy = "Delete" }, "no longer be retained"},
		"other sign-in names":             {set(first("Cognito::UserPool"), "AliasAttributes", `[]`), "would be replaced"},
		"a secret for the client":         {set(first("Cognito::UserPoolClient"), "GenerateSecret", `true`), "would be replaced"},
		"a required attribute":            {set(first("Cognito::UserPool"), "Schema", `[{"Name":"a","Required":true},{"Name":"b","Required":true}]`), "required attribute"},
		"another starting position":       {set(first("Lambda::EventSourceMapping"), "StartingPosition", `"LATEST"`), "would clash"},
		"a queue's policy under a new id": {rename(first("SQS::QueuePolicy")), "would move"},
		"a queue less":                    {func(in resources) { delete(in, first("SQS::Queue")) }, "would be dropped"},
		"a route in another stack":        {func(in resources) { in[route].Stack = "Routes" }, `in the stack "Routes"`},
		"a function under a new id":       {rename(first("Lambda::Function")), "would move"},

		"one more index":        {set(table, "GlobalSecondaryIndexes", indexes+`,{"IndexName":"a"}]`), ""},
		"a longer retention":    {set(first("SQS::Queue"), "MessageRetentionPeriod", `1209600`), ""},
		"an alarm less":         {func(in resources) { delete(in, first("CloudWatch::Alarm")) }, ""},
		"a role under a new id": {rename(first("IAM::Role")), ""},
	} {
		edited := &template.Template{Resources: resources{}}
		for id, resource := range original.Resources {
			edited.Resources[id] = new(*resource)
			edited.Resources[id].Properties = maps.Clone(resource.Properties)
		}
		c.edit(edited.Resources)
		found := harm(pinnedIn(t, original), pinnedIn(t, edited))
		if c.want == "" {
			assert.Empty(t, found, name)
		} else {
			assert.Contains(t, strings.Join(found, "\n"), c.want, name)
		}
	}
}
