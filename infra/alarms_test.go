package main

import (
	"encoding/json"
	"errors"
	"maps"
	"os"
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/signoff-pm/signoff/internal/platform/settings"
	"github.com/signoff-pm/signoff/internal/test/rehearsal/template"
	"github.com/signoff-pm/signoff/internal/worker"
	"github.com/signoff-pm/signoff/internal/worker/schedule"
)

// alarms returns a stage's alarms, by their name without the stage's.
func alarms(in *template.Template, stage string) map[string]*template.Resource {
	found := map[string]*template.Resource{}
	for _, id := range in.IDs("AWS::CloudWatch::Alarm") {
		name := strings.Trim(string(in.Resources[id].Properties["AlarmName"]), `"`)
		found[strings.TrimPrefix(name, "signoff-"+stage+"-")] = in.Resources[id]
	}
	return found
}

func TestEveryAlarmGoesToTheTopicAndIsInTheRunbook(t *testing.T) {
	in := full(t).stage
	runbook, err := os.ReadFile("../docs/operations.md")
	require.NoError(t, err)
	rows := regexp.MustCompile("\n\\| `[^`]+` \\|").FindAllString(string(runbook), -1)
	perFunction := regexp.MustCompile(`^[a-z]+(-dead-letters|-stalled)$`)
	for name, alarm := range alarms(in, "staging") {
		has(t, alarm, map[string]string{"AlarmActions": `[{"Ref": "` + in.IDs("AWS::SNS::Topic")[0] + `"}]`})
		assert.Contains(t, rows, "\n| `"+perFunction.ReplaceAllString(name, "NAME$1")+"` |", "docs/operations.md has no such row")
	}
	assert.Subset(t, slices.Collect(maps.Keys(alarms(in, "staging"))), []string{
		"server-errors", "too-many-requests", "sign-up-surge", "table-throttles", "function-throttles", "bounces", "complaints", "rejected-mail",
	})
	has(t, only(t, in, "AWS::SNS::Subscription"), map[string]string{"Endpoint": `"ops@acme.test"`})
	only(t, in, "AWS::CloudWatch::Dashboard")
}

// queries returns the Metrics Insights query of each alarm of production that has one, by the alarm's name.
func queries(t *testing.T, in *template.Template) map[string]string {
	found := map[string]string{}
	for id, alarm := range all[template.Alarm](t, in) {
		if len(alarm.Metrics) == 1 && strings.HasPrefix(alarm.Metrics[0].Expression, "SELECT ") {
			found[strings.TrimPrefix(alarm.AlarmName, "signoff-production-")] = alarm.Metrics[0].Expression
			assert.Equal(t, 300, alarm.Metrics[0].Period, id)
			has(t, in.Resources[id], map[string]string{"DatapointsToAlarm": "1", "TreatMissingData": `"notBreaching"`})
		}
	}
	return found
}

func TestOnlyWhatIsReportedDuringTroubleIsWatchedByAQuery(t *testing.T) {
	inBothForms(t, func(t *testing.T, in *template.Template, inUse []worker.Subscription) {
		ofTable := `ThrottleEvents) FROM "AWS/DynamoDB" WHERE TableName = '` + in.IDs("AWS::DynamoDB::Table")[0] + `'`
		want := map[string]string{
			"table-throttles": "SELECT SUM(Write" + ofTable, "table-read-throttles": "SELECT SUM(Read" + ofTable,
			"lost-events": `SELECT SUM(InvocationsFailedToBeSentToDlq) FROM SCHEMA("AWS/Events", EventBusName, RuleName) WHERE EventBusName = '` +
				in.IDs("AWS::Events::EventBus")[0] + `'`,
		}
		for _, id := range in.IDs("AWS::SQS::Queue") {
			name, dead := strings.CutSuffix(strings.TrimPrefix(strings.Trim(string(in.Resources[id].Properties["QueueName"]), `"`), "signoff-production-"), "-dead")
			ofQueue := `) FROM SCHEMA("AWS/SQS", QueueName) WHERE QueueName = '` + id + `'`
			switch {
			case name == "relay" || name == "schedule" || slices.ContainsFunc(inUse, func(s worker.Subscription) bool { return s.Name == name }):
			case dead:
				want[name+"-dead-letters"] = "SELECT MAX(ApproximateNumberOfMessagesVisible" + ofQueue
			default:
				want[name+"-stalled"] = "SELECT MAX(ApproximateAgeOfOldestMessage" + ofQueue
			}
		}
		assert.Equal(t, want, queries(t, in))
		// Any ten throttled requests include five of one kind.
		for _, name := range []string{"table-throttles", "table-read-throttles"} {
			has(t, alarms(in, "production")[name], map[string]string{"Threshold": "5"})
		}
	})
}

func TestSignUpsAreCountedOnEachClientThatTakesThem(t *testing.T) {
	for stage, in := range map[string]*template.Template{"production": bare(t).stage, "staging": full(t).stage, "paused": paused(t).stage} {
		watched := string(alarms(in, stage)["sign-up-surge"].Properties["Metrics"])
		for _, client := range in.IDs("AWS::Cognito::UserPoolClient") {
			refused := stage == "staging" && client == publicClient(t, in)
			assert.Equal(t, !refused, strings.Contains(watched, client), "%s of %s", client, stage)
		}
	}
}

func TestEveryWayForDeliveryToStopHasAnAlarm(t *testing.T) { inBothForms(t, checkDeliveryAlarms) }

func checkDeliveryAlarms(t *testing.T, in *template.Template, subscriptions []worker.Subscription) {
	alarmSpecs := map[string]string{
		"relay-lag": "IteratorAge", "relay-dead-letters": "ApproximateNumberOfMessagesVisible", "relay-stopped": "ResentEvents",
		"jobs-stopped": "Invocations", "schedule-dead-letters": "ApproximateNumberOfMessagesVisible",
	}
	for _, subscription := range subscriptions {
		alarmSpecs[subscription.Name+"-dead-letters"] = "ApproximateNumberOfMessagesVisible"
		alarmSpecs[subscription.Name+"-stalled"] = "ApproximateAgeOfOldestMessage"
	}
	declared := alarms(in, "production")
	for name, metric := range alarmSpecs {
		require.Contains(t, declared, name)
		has(t, declared[name], map[string]string{"MetricName": `"` + metric + `"`})
	}
	has(t, declared["jobs-stopped"], map[string]string{"ComparisonOperator": `"LessThanThreshold"`, "TreatMissingData": `"breaching"`})

	// A rule that is disabled or gone has no metric, so a job looks at each.
	var rules []string
	for id, rule := range all[template.Rule](t, in) {
		if rule.ScheduleExpression == "" {
			rules = append(rules, id)
		}
	}
	assert.ElementsMatch(t, rules, strings.Split(environments(t, in)["schedule"][settings.Rules], ","))
	for id, queue := range all[template.Queue](t, in) {
		assert.Equal(t, 14*24*60*60, queue.MessageRetentionPeriod, id)
	}
}

func TestTheAlarmOnTheJobsNoticesTheLossOfTheMostFrequentOne(t *testing.T) {
	runs, most := 0.0, 0.0
	for _, job := range schedule.Jobs {
		each := float64(15 * time.Minute / job.Every)
		runs, most = runs+each, max(most, each)
	}
	threshold, err := strconv.ParseFloat(string(alarms(bare(t).stage, "production")["jobs-stopped"].Properties["Threshold"]), 64)
	require.NoError(t, err)
	assert.Less(t, threshold, runs-3)
	assert.Greater(t, threshold, runs-most+1, "also in the quarter of an hour in which the hourly job runs")
}

func TestLogLinesAreCountedWhereTheyAreWritten(t *testing.T) {
	checkCountedLines(t, bare(t).stage, "invitemail", "mentions", "notices", "reviews")
	checkCountedLines(t, recommended(t).stage, "mail")
}

func checkCountedLines(t *testing.T, in *template.Template, senders ...string) {
	logs := map[string][]string{}
	for _, id := range in.IDs("AWS::Logs::MetricFilter") {
		var (
			log     struct{ Ref string }
			pattern string
			metrics []struct{ MetricNamespace, MetricName string }
		)
		filter := in.Resources[id].Properties
		require.NoError(t, errors.Join(json.Unmarshal(filter["LogGroupName"], &log),
			json.Unmarshal(filter["FilterPattern"], &pattern), json.Unmarshal(filter["MetricTransformations"], &metrics)))
		assert.Equal(t, "signoff-production", metrics[0].MetricNamespace)
		name := metrics[0].MetricName + " " + pattern
		logs[name] = append(logs[name], path.Base(strings.Trim(string(in.Resources[log.Ref].Properties["LogGroupName"]), `"`)))
	}
	assert.Equal(t, map[string][]string{
		`RejectedMail { $.msg = "a mail was rejected for good" }`:                      senders,
		`ResentEvents { $.msg = "the relay missed events, and they were sent again" }`: {"schedule"},
		`TooManyRequests { $.status = "429" }`:                                         {"gateway"},
	}, logs)
}

func TestMaintenanceStopsTheAPITheWorkersAndTheJobs(t *testing.T) {
	for on, in := range map[bool]*template.Template{false: bare(t).stage, true: paused(t).stage} {
		for id, source := range all[template.EventSource](t, in) {
			assert.Equal(t, !on, source.Enabled, id)
		}
		for id, rule := range all[template.Rule](t, in) {
			assert.Equal(t, on && rule.ScheduleExpression != "", rule.State == "DISABLED", id)
		}
		for _, group := range signoff().groups {
			assert.Equal(t, on, environments(t, in)[group.Name][settings.Maintenance] == "true", group.Name)
		}
	}
}
