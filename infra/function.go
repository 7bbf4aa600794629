package main

import (
	"path/filepath"
	"strings"

	"github.com/aws/aws-cdk-go/awscdk/v2"
	"github.com/aws/aws-cdk-go/awscdk/v2/awsiam"
	"github.com/aws/aws-cdk-go/awscdk/v2/awslambda"
	"github.com/aws/aws-cdk-go/awscdk/v2/awslogs"
	"github.com/aws/constructs-go/constructs/v10"
	"github.com/aws/jsii-runtime-go"

	"github.com/signoff-pm/signoff/internal/worker"
)

// size is a function's memory, which also buys its share of a CPU, its time-out, and its disk if it
// needs more than Lambda's 512 MB.
type size struct{ megabytes, seconds, diskMegabytes float64 }

var (
	// The gateway gives up after 30 seconds; a function ends first, so that it can say why.
	requestSize = size{megabytes: 512, seconds: 29}
	// A worker's lease on a piece of work must outlast this time-out.
	consumerSize = size{megabytes: 256, seconds: worker.Timeout.Seconds()}
	// The memory is not needed, but buys a whole CPU, with which the largest file is read in time.
	heavySize = size{megabytes: 1769, seconds: worker.HeavyTimeout.Seconds(), diskMegabytes: 2048}
	// Cognito waits five seconds for a trigger, its cold start included.
	triggerSize = size{megabytes: 512, seconds: 5}
	jobSize     = size{megabytes: 256, seconds: 300}
)

// scope groups resources in the root stack, which gives them readable logical ids.
func (s *stage) scope(name string) constructs.Construct {
	return constructs.NewConstruct(s.stack, jsii.String(title(name)))
}

func title(name string) string { return strings.ToUpper(name[:1]) + name[1:] }

// function declares the function built from functions/NAME, with a role and a
// log of its own. It reserves no concurrency: a new account may have only 10.
func (s *stage) function(scope constructs.Construct, name string, sized size) awslambda.Function {
	log := s.logGroup(scope, name)
	allowed := &access{settings: map[string]string{}}
	allowed.allow(*log.LogGroupArn(), "logs:CreateLogStream", "logs:PutLogEvents")
	for _, add := range s.usesOf(name) {
		add(s, allowed)
	}
	for _, count := range allowed.counted {
		s.countLines(log, count)
	}
	environment := map[string]*string{}
	for variable, value := range allowed.settings {
		if value != "" {
			environment[variable] = &value
		}
	}

	var disk awscdk.Size
	if sized.diskMegabytes > 0 {
		disk = awscdk.Size_Mebibytes(&sized.diskMegabytes)
	}
	props := &awslambda.FunctionProps{
		FunctionName: s.name("-" + name),
		Code:         awslambda.Code_FromAsset(jsii.String(filepath.Join(s.config.Functions, name)), nil),
		Runtime:      awslambda.Runtime_PROVIDED_AL2023(),
		Architecture: awslambda.Architecture_ARM_64(),
		Handler:      jsii.String("bootstrap"),
		MemorySize:   &sized.megabytes,
		Timeout:      seconds(sized.seconds),
		Environment:  &environment,
		LogGroup:     log,

		EphemeralStorageSize: disk,
		// CDK's own role would carry a managed policy that may write to any log.
		Role: awsiam.NewRole(scope, jsii.String("Role"), &awsiam.RoleProps{
			AssumedBy: awsiam.NewServicePrincipal(jsii.String("lambda.amazonaws.com"), nil),
		}),
		InitialPolicy: &allowed.grants,
	}
	if s.config.QuietLogs() {
		// At WARN, Lambda writes its own lines only for a run that failed, timed out or ran out of memory.
		props.LoggingFormat, props.SystemLogLevelV2 = awslambda.LoggingFormat_JSON, awslambda.SystemLogLevel_WARN
		// Lambda takes a line without its keys level and timestamp for INFO. A higher level would drop
		// all of ours, and with them what the alarms count.
		props.ApplicationLogLevelV2 = awslambda.ApplicationLogLevel_INFO
	}
	return awslambda.NewFunction(scope, jsii.String("Function"), props)
}

func (s *stage) logGroup(scope constructs.Construct, name string) awslogs.LogGroup {
	retention := awslogs.RetentionDays_TWO_WEEKS
	if s.config.IsProduction() {
		retention = awslogs.RetentionDays_THREE_MONTHS
	}
	return awslogs.NewLogGroup(scope, jsii.String("Log"), &awslogs.LogGroupProps{
		LogGroupName:  jsii.String("/signoff/" + s.config.Stage + "/" + name),
		Retention:     retention,
		RemovalPolicy: awscdk.RemovalPolicy_DESTROY,
	})
}
