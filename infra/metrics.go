package main

import (
	"fmt"
	"strings"

	"github.com/aws/aws-cdk-go/awscdk/v2/awscloudwatch"
	"github.com/aws/aws-cdk-go/awscdk/v2/awscognito"
	"github.com/aws/aws-cdk-go/awscdk/v2/awssqs"
	"github.com/aws/jsii-runtime-go"
)

// signUps counts the accounts that were made through the pool's clients, by the hour.
func (s *stage) signUps() awscloudwatch.IMetric {
	clients := s.clients()
	if s.config.APIOnly() { // the pool's trigger refuses every sign-up through the public client
		clients = []awscognito.IUserPoolClient{s.privateClient}
	}
	parts := map[string]awscloudwatch.IMetric{}
	for i, client := range clients {
		parts[fmt.Sprint("client", i)] = metric("AWS/Cognito", "SignUpSuccesses", "Sum",
			&map[string]*string{"UserPool": s.pool.UserPoolId(), "UserPoolClient": client.UserPoolClientId()})
	}
	return awscloudwatch.NewMathExpression(&awscloudwatch.MathExpressionProps{
		Expression: jsii.String("SUM(METRICS())"), UsingMetrics: &parts, Label: jsii.String("Sign-ups"), Period: minutes(60),
	})
}

// lostEvents covers every rule on the bus, the operator's own too.
func (s *stage) lostEvents() awscloudwatch.IMetric {
	return query("Lost events", `SELECT SUM(InvocationsFailedToBeSentToDlq) FROM SCHEMA("AWS/Events", EventBusName, RuleName) WHERE EventBusName = '%s'`,
		*s.bus.EventBusName())
}

func (s *stage) relayLag() awscloudwatch.IMetric {
	return s.relay.Metric(jsii.String("IteratorAge"), over("Maximum"))
}

// tableThrottles takes Read or Write. With no SCHEMA the query counts the indexes too, since a
// throttled index holds up the table's writes.
func (s *stage) tableThrottles(kind string) awscloudwatch.IMetric {
	return query(kind+"s", `SELECT SUM(%sThrottleEvents) FROM "AWS/DynamoDB" WHERE TableName = '%s'`, kind, *s.table.TableName())
}

// What is watched of a queue.
const (
	oldestMessage = "ApproximateAgeOfOldestMessage"
	messages      = "ApproximateNumberOfMessagesVisible"
)

// maximum is a query if the queue is not in use: SQS stops reporting on a queue that has been empty
// and untouched for six hours.
func (q watchedQueue) maximum(name string) awscloudwatch.IMetric {
	if !q.inUse {
		return query(q.name, `SELECT MAX(%s) FROM SCHEMA("AWS/SQS", QueueName) WHERE QueueName = '%s'`, name, *q.queue.QueueName())
	}
	return q.queue.Metric(&name, over("Maximum"))
}

// query is a Metrics Insights query, over five minutes. An alarm on one is billed by the metrics that
// it finds, so it is free if those are reported only during trouble.
func query(label, format string, args ...any) awscloudwatch.IMetric {
	return awscloudwatch.NewMathExpression(&awscloudwatch.MathExpressionProps{Expression: new(fmt.Sprintf(format, args...)), Label: &label})
}

func isQuery(m awscloudwatch.IMetric) bool {
	math := m.ToMetricConfig().MathExpression
	return math != nil && strings.HasPrefix(*math.Expression, "SELECT ")
}

func bounceRate() awscloudwatch.IMetric {
	return metric("AWS/SES", "Reputation.BounceRate", "Maximum", nil)
}

func complaintRate() awscloudwatch.IMetric {
	return metric("AWS/SES", "Reputation.ComplaintRate", "Maximum", nil)
}

func metric(namespace, name, statistic string, dimensions *map[string]*string) awscloudwatch.IMetric {
	return awscloudwatch.NewMetric(&awscloudwatch.MetricProps{
		Namespace: &namespace, MetricName: &name, Statistic: &statistic, DimensionsMap: dimensions,
	})
}

// over takes a statistic over CDK's usual period of five minutes.
func over(statistic string) *awscloudwatch.MetricOptions {
	return &awscloudwatch.MetricOptions{Statistic: &statistic}
}

type watchedQueue struct {
	name  string // its function's
	queue awssqs.Queue
	inUse bool // false if sharedQueues leaves it without a rule and a function
}
