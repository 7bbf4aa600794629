package main

import (
	"fmt"

	"github.com/aws/aws-cdk-go/awscdk/v2/awsevents"
	"github.com/aws/aws-cdk-go/awscdk/v2/awslambda"
	"github.com/aws/aws-cdk-go/awscdk/v2/awslambdaeventsources"
	"github.com/aws/aws-cdk-go/awscdk/v2/awssqs"
	"github.com/aws/constructs-go/constructs/v10"
	"github.com/aws/jsii-runtime-go"

	port "github.com/signoff-pm/signoff/internal/platform/bus"
	"github.com/signoff-pm/signoff/internal/store"
	"github.com/signoff-pm/signoff/internal/table/dynamo"
)

func (s *stage) declareBus() {
	s.bus = awsevents.NewEventBus(s.stack, jsii.String("Bus"), &awsevents.EventBusProps{EventBusName: s.name("")})
	s.bus.Archive(jsii.String("Archive"), &awsevents.BaseArchiveProps{
		ArchiveName:  s.name(""),
		EventPattern: &awsevents.EventPattern{Source: jsii.Strings(port.Source)},
		Retention:    days(30),
	})
	output(s.stack, "BusName", "The EventBridge bus, for rules of your own", *s.bus.EventBusName())
}

// declareRelay feeds newly stored events to the function that puts them on the
// bus. What it gives up stays in the table, where the resend job finds it.
func (s *stage) declareRelay() {
	scope := s.functionScope("relay")
	s.relay = s.function(scope, "relay", consumerSize)
	s.relay.AddEventSource(awslambdaeventsources.NewDynamoEventSource(s.table, &awslambdaeventsources.DynamoEventSourceProps{
		Enabled:          s.working(),
		StartingPosition: awslambda.StartingPosition_TRIM_HORIZON,
		Filters: &[]*map[string]any{{
			"pattern": fmt.Sprintf(`{"eventName":["INSERT"],"dynamodb":{"NewImage":{%q:{"S":[%q]}}}}`, dynamo.Schema.Kind, store.KindEvent),
		}},
		BatchSize:               jsii.Number(100),
		ReportBatchItemFailures: jsii.Bool(true),
		BisectBatchOnError:      jsii.Bool(true),
		RetryAttempts:           jsii.Number(5),
		OnFailure:               awslambdaeventsources.NewSqsDlq(s.deadLetters(scope, "relay", true)),
	}))
}

// working is false during maintenance, when nothing may write to the table. It is never left out,
// since an update would then keep what maintenance had turned off.
func (s *stage) working() *bool { return jsii.Bool(!bool(s.config.Maintenance)) }

func (s *stage) deadLetters(scope constructs.Construct, name string, inUse bool) awssqs.Queue {
	queue := awssqs.NewQueue(scope, jsii.String("Dead"), &awssqs.QueueProps{
		QueueName:       s.name("-" + name + "-dead"),
		Encryption:      awssqs.QueueEncryption_SQS_MANAGED,
		RetentionPeriod: days(14),
	})
	s.dead = append(s.dead, watchedQueue{name, queue, inUse})
	return queue
}
