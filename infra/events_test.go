package main

import (
	"encoding/json"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/test/rehearsal/template"
	"github.com/signoff-pm/signoff/internal/worker"
	"github.com/signoff-pm/signoff/internal/worker/schedule"
)

func TestEachSubscriptionHasARuleForItsTypes(t *testing.T) {
	inBothForms(t, checkSubscriptionRules)
}

func checkSubscriptionRules(t *testing.T, in *template.Template, subscriptions []worker.Subscription) {
	readers := map[string]string{}
	for _, source := range all[template.EventSource](t, in) {
		readers[source.EventSourceArn] = folder(in, source.FunctionName)
	}
	want, got := map[string][]domain.EventType{}, map[string][]domain.EventType{}
	for _, subscription := range subscriptions {
		want[subscription.Name] = append([]domain.EventType(nil), subscription.Types...)
	}
	for id, rule := range all[template.Rule](t, in) {
		if rule.ScheduleExpression != "" {
			continue
		}
		var pattern struct {
			Source    []string
			Resources json.RawMessage
			Types     []domain.EventType `json:"detail-type"`
		}
		require.NoError(t, json.Unmarshal(rule.EventPattern, &pattern))
		assert.Equal(t, []string{"signoff"}, pattern.Source, id)
		assert.Contains(t, in.IDs("AWS::Events::EventBus"), rule.EventBusName, id)
		assert.Less(t, len(rule.EventPattern), 2048, "the longest pattern that EventBridge takes")
		require.Len(t, rule.Targets, 1, id)
		reader := readers[rule.Targets[0].Arn]
		got[reader] = pattern.Types
		if reader == "live" || reader == "webhooks" {
			assert.JSONEq(t, `["signoff:deliver:`+reader+`", {"exists": false}]`, string(pattern.Resources))
		} else {
			assert.Empty(t, pattern.Resources, id)
		}
	}
	assert.Equal(t, want, got)
	only(t, in, "AWS::Events::Archive")
}

func TestEveryConsumerHasADeadLetterQueueWithAnAlarm(t *testing.T) {
	inBothForms(t, checkDeadLetters)
}

func checkDeadLetters(t *testing.T, in *template.Template, subscriptions []worker.Subscription) {
	queues, functions := all[template.Queue](t, in), all[template.Function](t, in)
	var alarms strings.Builder
	for _, id := range in.IDs("AWS::CloudWatch::Alarm") {
		alarms.Write(in.Resources[id].Properties["Dimensions"])
	}
	watched := func(arn, of string) {
		t.Helper()
		require.Contains(t, queues, template.NameIn(arn), "%s has no dead-letter queue", of)
		assert.Contains(t, alarms.String(), `"`+template.NameIn(arn)+`"`, "the dead letters of %s sound no alarm", of)
	}

	sources := all[template.EventSource](t, in)
	assert.Len(t, sources, len(subscriptions)+1)
	for id, source := range sources {
		assert.Equal(t, []string{"ReportBatchItemFailures"}, source.FunctionResponseTypes, id)
		queue, fromQueue := queues[template.NameIn(source.EventSourceArn)]
		if !fromQueue {
			watched(source.DestinationConfig.OnFailure.Destination, id)
			continue
		}
		watched(queue.RedrivePolicy.DeadLetterTargetArn, id)
		has(t, in.Resources[id], map[string]string{"ScalingConfig": `{"MaximumConcurrency": 5}`})
		assert.GreaterOrEqual(t, queue.RedrivePolicy.MaxReceiveCount, 5, id)
		assert.GreaterOrEqual(t, queue.VisibilityTimeout, 6*functions[source.FunctionName].Timeout, id)
	}
	for id, rule := range all[template.Rule](t, in) {
		watched(rule.Targets[0].DeadLetterConfig.Arn, id)
	}
	id, async, err := template.Only[template.AsyncConfig](in)
	require.NoError(t, err)
	watched(async.DestinationConfig.OnFailure.Destination, id)
}

func TestEventBridgeMayReachEveryTarget(t *testing.T) {
	checkEventBridgeMayReach(t, bare(t).stage)
	checkEventBridgeMayReach(t, recommended(t).stage)
}

func checkEventBridgeMayReach(t *testing.T, in *template.Template) {
	allowed := map[string]string{} // the rules that may reach each queue or function
	for _, id := range in.IDs("AWS::SQS::QueuePolicy") {
		var queues []struct{ Ref string }
		require.NoError(t, json.Unmarshal(in.Resources[id].Properties["Queues"], &queues))
		allowed[queues[0].Ref] += string(in.Resources[id].Properties["PolicyDocument"])
		has(t, in.Resources[queues[0].Ref], map[string]string{"SqsManagedSseEnabled": "true"})
	}
	for _, permission := range all[template.Permission](t, in) {
		allowed[template.NameIn(permission.FunctionName)] += permission.SourceArn
	}
	for id, rule := range all[template.Rule](t, in) {
		assert.Contains(t, allowed[template.NameIn(rule.Targets[0].Arn)], id)
		assert.Contains(t, allowed[template.NameIn(rule.Targets[0].DeadLetterConfig.Arn)], id)
	}
}

func relaySource(t *testing.T, in *template.Template) (relay template.EventSource) {
	t.Helper()
	for _, source := range all[template.EventSource](t, in) {
		if folder(in, source.FunctionName) == "relay" {
			relay = source
		}
	}
	return relay
}

func TestTheRelayReadsEveryNewEventAndNothingElse(t *testing.T) {
	relay := relaySource(t, bare(t).stage)
	assert.Equal(t, "TRIM_HORIZON", relay.StartingPosition)
	assert.Equal(t, 5, relay.MaximumRetryAttempts)
	require.Len(t, relay.FilterCriteria.Filters, 1)
	assert.JSONEq(t, `{"eventName": ["INSERT"], "dynamodb": {"NewImage": {"kind": {"S": ["event"]}}}}`, relay.FilterCriteria.Filters[0].Pattern)
}

func TestEachJobHasASchedule(t *testing.T) {
	in := bare(t).stage
	var want, got []string
	for _, job := range schedule.Jobs {
		want = append(want, `{"job":"`+job.Name+`"}`)
	}
	for id, rule := range all[template.Rule](t, in) {
		if rule.ScheduleExpression != "" {
			assert.Regexp(t, `^rate\((1 (minute|hour|day)|([2-9]|\d\d+) (minutes|hours|days))\)$`, rule.ScheduleExpression, id)
			assert.Equal(t, "schedule", folder(in, template.NameIn(rule.Targets[0].Arn)), id)
			got = append(got, rule.Targets[0].Input)
		}
	}
	assert.ElementsMatch(t, want, got)
}

func TestAJobStartsOnlyOnceTheFunctionsThatTakeItsEventsAreDeployed(t *testing.T) {
	in := bare(t).stage
	var takers []string
	for _, source := range all[template.EventSource](t, in) {
		takers = append(takers, template.NameIn(source.FunctionName))
	}
	for id, rule := range all[template.Rule](t, in) {
		if rule.ScheduleExpression != "" {
			assert.Subset(t, in.Resources[id].DependsOn, takers, id)
		}
	}
}
