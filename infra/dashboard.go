package main

import (
	"github.com/aws/aws-cdk-go/awscdk/v2/awscloudwatch"
	"github.com/aws/aws-cdk-go/awscdk/v2/awslambda"
	"github.com/aws/aws-cdk-go/awscdk/v2/awssqs"
	"github.com/aws/aws-cdk-go/awscdk/v2/interfaces/interfacesawscloudwatch"
	"github.com/aws/jsii-runtime-go"

	"github.com/signoff-pm/signoff/internal/platform/lambdas/stream"
)

func (s *stage) declareDashboard(alarms []interfacesawscloudwatch.IAlarmRef) {
	awscloudwatch.NewDashboard(s.stack, jsii.String("Dashboard"), &awscloudwatch.DashboardProps{
		DashboardName: s.name(""),
		Widgets: &[]*[]awscloudwatch.IWidget{
			{awscloudwatch.NewAlarmStatusWidget(&awscloudwatch.AlarmStatusWidgetProps{Title: jsii.String("Alarms"), Alarms: &alarms, Width: jsii.Number(24)})},
			{
				graph("Requests", s.api.MetricCount(over("Sum")), s.api.MetricClientError(over("Sum")), s.api.MetricServerError(over("Sum"))),
				graph("Latency", s.api.MetricLatency(over("p50")), s.api.MetricLatency(over("p99"))),
				graph("Function errors", each(s.functions, "Sum", awslambda.Function.MetricErrors)...),
			},
			{
				graph("Relay lag", s.relayLag(), s.eventAge()),
				graph("Oldest waiting message", each(s.queues, "Maximum", awssqs.Queue.MetricApproximateAgeOfOldestMessage)...),
				graph("Dead letters", each(s.dead, "Maximum", awssqs.Queue.MetricApproximateNumberOfMessagesVisible)...),
			},
			{
				graph("Table capacity", s.table.MetricConsumedReadCapacityUnits(nil), s.table.MetricConsumedWriteCapacityUnits(nil)),
				graph("Table throttles", s.tableThrottles()),
				graph("Mail reputation", bounceRate(), complaintRate()),
			},
		},
	})
}

// eventAge is the relay's own measure, from a change until its event is on the bus.
func (s *stage) eventAge() awscloudwatch.IMetric {
	return metric(stream.LagNamespace, stream.LagMetric, "Maximum", &map[string]*string{"Table": s.table.TableName()})
}

func graph(title string, lines ...awscloudwatch.IMetric) awscloudwatch.IWidget {
	return awscloudwatch.NewGraphWidget(&awscloudwatch.GraphWidgetProps{Title: &title, Left: &lines, Width: jsii.Number(8)})
}

// each draws one line for every item, under its name.
func each[T any](items []named[T], statistic string, measure func(T, *awscloudwatch.MetricOptions) awscloudwatch.Metric) []awscloudwatch.IMetric {
	var lines []awscloudwatch.IMetric
	for _, entry := range items {
		lines = append(lines, measure(entry.item, &awscloudwatch.MetricOptions{Statistic: &statistic, Label: &entry.name}))
	}
	return lines
}
