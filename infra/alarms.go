package main

import (
	"github.com/aws/aws-cdk-go/awscdk/v2/awscloudwatch"
	"github.com/aws/aws-cdk-go/awscdk/v2/awscloudwatchactions"
	"github.com/aws/aws-cdk-go/awscdk/v2/awssns"
	"github.com/aws/aws-cdk-go/awscdk/v2/interfaces/interfacesawscloudwatch"
	"github.com/aws/jsii-runtime-go"
)

// alarmSpec describes an alarm, which fires when its metric reaches the threshold in one period.
type alarmSpec struct {
	name      string
	metric    awscloudwatch.IMetric
	threshold float64
	meaning   string
}

// jobsStopped is the one alarm that fires below its threshold, and when its metric is missing.
const jobsStopped = "jobs-stopped"

func (s *stage) alarmSpecs() []alarmSpec {
	specs := []alarmSpec{
		{"server-errors", s.api.MetricServerError(over("Sum")), 5, "The API answered 5xx five times in five minutes."},
		{"relay-lag", s.relayLag(), 60_000, "Events wait over a minute before they reach the bus."},
		{"too-many-requests", s.counted(tooManyRequests), 50, "The API answered 429 fifty times in five minutes."},
		{"sign-up-surge", s.signUps(), 100, "A hundred accounts signed up in an hour."},
		{"relay-stopped", s.counted(resentEvents), 1, "The relay missed events, and the resend job had to send them."},
		{jobsStopped, s.jobs.MetricInvocations(&awscloudwatch.MetricOptions{Period: minutes(15)}), 15, "The scheduled jobs do not run."},
		{"table-throttles", s.tableThrottles("Write"), 5, "DynamoDB is throttling writes to the table or an index."},
		{"table-read-throttles", s.tableThrottles("Read"), 5, "DynamoDB is throttling reads of the table or an index."},
		{"lost-events", s.lostEvents(), 1, "The bus could put an event in neither a rule's queue nor its dead-letter queue."},
		{"rejected-mail", s.counted(rejectedMail), 1, "A mail was refused, and will not be tried again."},
		// Lambda's concurrency and SES's reputation belong to the account, not to the stage.
		{"function-throttles", metric("AWS/Lambda", "Throttles", "Sum", nil), 1, "The account has run out of Lambda concurrency."},
		{"bounces", bounceRate(), 0.04, "4% of the account's mail bounces. SES reviews an account at 5%."},
		{"complaints", complaintRate(), 0.0008, "0.08% of the account's mail is reported as spam. SES reviews an account at 0.1%."},
	}
	for _, dead := range s.dead {
		specs = append(specs, alarmSpec{dead.name + "-dead-letters", dead.maximum(messages), 1, "The function " + dead.name + " gave up on some work."})
	}
	for _, queue := range s.queues {
		meaning := "An event has waited 15 minutes for the function " + queue.name + "."
		if !queue.inUse {
			meaning = "A change of sharedQueues left events in the queue " + queue.name + ", which no function reads."
		}
		specs = append(specs, alarmSpec{queue.name + "-stalled", queue.maximum(oldestMessage), 15 * 60, meaning})
	}
	return specs
}

func (s *stage) declareAlarms() []interfacesawscloudwatch.IAlarmRef {
	scope := s.scope("alarms")
	topic := awssns.NewTopic(scope, jsii.String("Topic"), &awssns.TopicProps{TopicName: s.name("-alarms")})
	if s.config.AlarmEmail != "" {
		awssns.NewSubscription(scope, jsii.String("Mail"), &awssns.SubscriptionProps{
			Topic: topic, Protocol: awssns.SubscriptionProtocol_EMAIL, Endpoint: &s.config.AlarmEmail,
		})
	}
	output(s.stack, "AlarmTopic", "The SNS topic that every alarm goes to", *topic.TopicArn())

	var alarms []interfacesawscloudwatch.IAlarmRef
	for _, spec := range s.alarmSpecs() {
		props := &awscloudwatch.AlarmProps{
			AlarmName:          s.name("-" + spec.name),
			AlarmDescription:   jsii.String(spec.meaning + " See docs/operations.md."),
			Metric:             spec.metric,
			Threshold:          &spec.threshold,
			EvaluationPeriods:  jsii.Number(1),
			ComparisonOperator: awscloudwatch.ComparisonOperator_GREATER_THAN_OR_EQUAL_TO_THRESHOLD,
			TreatMissingData:   awscloudwatch.TreatMissingData_NOT_BREACHING,
		}
		if isQuery(spec.metric) {
			// A query may find a new metric only some minutes after its first value, so it looks further back.
			props.EvaluationPeriods, props.DatapointsToAlarm = jsii.Number(4), jsii.Number(1)
		}
		if spec.name == jobsStopped {
			props.ComparisonOperator, props.TreatMissingData = awscloudwatch.ComparisonOperator_LESS_THAN_THRESHOLD, awscloudwatch.TreatMissingData_BREACHING
		}
		alarm := awscloudwatch.NewAlarm(scope, &spec.name, props)
		alarm.AddAlarmAction(awscloudwatchactions.NewSnsAction(topic))
		alarms = append(alarms, alarm)
	}
	return alarms
}
