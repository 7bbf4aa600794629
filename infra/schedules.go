package main

import (
	"github.com/aws/aws-cdk-go/awscdk/v2/awsevents"
	"github.com/aws/aws-cdk-go/awscdk/v2/awseventstargets"
	"github.com/aws/aws-cdk-go/awscdk/v2/awslambda"
	"github.com/aws/aws-cdk-go/awscdk/v2/awslambdadestinations"
	"github.com/aws/jsii-runtime-go"

	"github.com/signoff-pm/signoff/internal/worker/schedule"
)

// declareSchedules retries nothing: a job's next run goes on where this one failed.
func (s *stage) declareSchedules() {
	scope := s.functionScope("schedule")
	dead := s.deadLetters(scope, "schedule", true)
	s.jobs = s.function(scope, "schedule", jobSize)
	s.jobs.ConfigureAsyncInvoke(&awslambda.EventInvokeConfigOptions{
		RetryAttempts: jsii.Number(0), MaxEventAge: minutes(15), OnFailure: awslambdadestinations.NewSqsDestination(dead),
	})
	for _, job := range schedule.Jobs {
		rule := awsevents.NewRule(scope, jsii.String(title(job.Name)), &awsevents.RuleProps{
			Enabled:  s.working(),
			Schedule: awsevents.Schedule_Rate(minutes(job.Every.Minutes())),
			Targets: &[]awsevents.IRuleTarget{awseventstargets.NewLambdaFunction(s.jobs, &awseventstargets.LambdaFunctionProps{
				Event:           awsevents.RuleTargetInput_FromObject(map[string]string{"job": job.Name}),
				DeadLetterQueue: dead,
			})},
		})
		// A new job may write a new type of event, which an earlier release's functions would pass over.
		rule.Node().AddDependency(s.relay)
		for _, consumer := range s.consumers {
			rule.Node().AddDependency(consumer)
		}
	}
}
