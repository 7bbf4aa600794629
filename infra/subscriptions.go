package main

import (
	"slices"

	"github.com/aws/aws-cdk-go/awscdk/v2/awsevents"
	"github.com/aws/aws-cdk-go/awscdk/v2/awseventstargets"
	"github.com/aws/aws-cdk-go/awscdk/v2/awslambdaeventsources"
	"github.com/aws/aws-cdk-go/awscdk/v2/awssqs"
	"github.com/aws/jsii-runtime-go"

	port "github.com/signoff-pm/signoff/internal/platform/bus"
	"github.com/signoff-pm/signoff/internal/worker"
	"github.com/signoff-pm/signoff/internal/worker/relay"
)

// maxReceives keeps a message for about an hour before it becomes a dead letter.
const maxReceives = 10

// declareSubscriptions gives every subscription and every group its queues and its log, whichever
// sharedQueues chooses. Changing the setting thus deletes no message, and an unused queue is free.
//
// CloudFormation creates the new rules before it deletes the old ones, so for a while events go
// both ways. What they leave in a queue that falls out of use sounds that queue's alarms.
func (s *stage) declareSubscriptions() {
	inUse, declared := s.subscriptions, slices.Clone(s.subscriptions)
	if s.config.SharesQueues() {
		inUse = worker.Grouped(s.subscriptions, s.shared)
	}
	for _, group := range s.shared {
		declared = append(declared, group.Subscription())
	}
	for _, subscription := range declared {
		s.declareSubscription(subscription, slices.ContainsFunc(inUse, func(used worker.Subscription) bool { return used.Name == subscription.Name }))
	}
}

// declareSubscription puts a queue between the rule and the function, because
// a rule's own dead-letter queue never sees a function's errors.
func (s *stage) declareSubscription(subscription worker.Subscription, inUse bool) {
	name, z, batch := subscription.Name, consumerSize, 10
	if subscription.Heavy {
		z, batch = heavySize, 1
	}
	scope := s.functionScope(name)
	dead := s.deadLetters(scope, name, inUse)
	queue := awssqs.NewQueue(scope, jsii.String("Queue"), &awssqs.QueueProps{
		QueueName: s.name("-" + name),
		// EventBridge cannot write to a queue under AWS's own KMS key.
		Encryption:        awssqs.QueueEncryption_SQS_MANAGED,
		RetentionPeriod:   days(14), // the most that SQS keeps, for a consumer that stays stopped
		VisibilityTimeout: seconds(6 * z.seconds),
		DeadLetterQueue:   &awssqs.DeadLetterQueue{Queue: dead, MaxReceiveCount: jsii.Number(maxReceives)},
	})
	s.queues = append(s.queues, watchedQueue{name, queue, inUse})
	if !inUse {
		s.logGroup(scope, name)
		return
	}

	s.rules = append(s.rules, awsevents.NewRule(scope, jsii.String("Rule"), &awsevents.RuleProps{
		EventBus: s.bus, EventPattern: patternOf(subscription),
		Targets: &[]awsevents.IRuleTarget{awseventstargets.NewSqsQueue(queue, &awseventstargets.SqsQueueProps{DeadLetterQueue: dead})},
	}))
	consumer := s.function(scope, name, z)
	s.consumers = append(s.consumers, consumer)
	consumer.AddEventSource(awslambdaeventsources.NewSqsEventSource(queue,
		&awslambdaeventsources.SqsEventSourceProps{
			Enabled: s.working(), BatchSize: jsii.Number(batch), ReportBatchItemFailures: jsii.Bool(true),
			// A backlog must not take the concurrency that the API needs.
			MaxConcurrency: jsii.Number(s.config.WorkerConcurrency),
		}))
}

func patternOf(subscription worker.Subscription) *awsevents.EventPattern {
	pattern := &awsevents.EventPattern{Source: jsii.Strings(port.Source)}
	if len(subscription.Types) > 0 {
		var types []*string
		for _, eventType := range subscription.Types {
			types = append(types, jsii.String(string(eventType)))
		}
		pattern.DetailType = &types
	}
	if relay.Checks(subscription.Name) {
		// An earlier release's events, in the archive or during an upgrade, have no resources.
		pattern.Resources = awsevents.Match_AnyOf(port.Resource(subscription.Name, true), awsevents.Match_DoesNotExist())
	}
	return pattern
}

// members returns the subscriptions that share a function, or none if it is not a group's.
func (p product) members(function string) []worker.Subscription {
	for _, group := range p.shared {
		if group.Name == function {
			return group.Members
		}
	}
	return nil
}
