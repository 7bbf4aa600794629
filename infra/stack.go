package main

import (
	"github.com/aws/aws-cdk-go/awscdk/v2"
	"github.com/aws/aws-cdk-go/awscdk/v2/awsapigatewayv2"
	"github.com/aws/aws-cdk-go/awscdk/v2/awscognito"
	"github.com/aws/aws-cdk-go/awscdk/v2/awsdynamodb"
	"github.com/aws/aws-cdk-go/awscdk/v2/awsevents"
	"github.com/aws/aws-cdk-go/awscdk/v2/awslambda"
	"github.com/aws/aws-cdk-go/awscdk/v2/awss3"
	"github.com/aws/aws-cdk-go/awscdk/v2/awsses"
	"github.com/aws/jsii-runtime-go"

	"github.com/signoff-pm/signoff/infra/config"
	"github.com/signoff-pm/signoff/internal/api"
	"github.com/signoff-pm/signoff/internal/rest"
	"github.com/signoff-pm/signoff/internal/worker"
	workers "github.com/signoff-pm/signoff/internal/worker/all"
)

// product is the lists that the stack is declared from.
type product struct {
	groups        []rest.Group
	subscriptions []worker.Subscription
	shared        []worker.Group
}

func signoff() product { return product{api.Groups(), workers.Subscriptions, workers.Groups} }

// stage is one deployment's stack, with the parts that others refer to.
type stage struct {
	stack  awscdk.Stack
	config *config.Config
	product

	nestedRoutes awscdk.NestedStack // nil until a route needs it

	table         awsdynamodb.ITable
	bucket        awss3.Bucket
	mail          awsses.ConfigurationSet
	pool          awscognito.UserPool
	client        awscognito.UserPoolClient
	privateClient awscognito.UserPoolClient // nil unless the pool has triggers
	ssoURL        string                    // empty without single sign-on
	bus           awsevents.EventBus
	api           awsapigatewayv2.HttpApi
	sockets       awsapigatewayv2.WebSocketApi

	// For the alarms and the dashboard.
	queues    []watchedQueue
	dead      []watchedQueue
	rules     []awsevents.Rule
	relay     awslambda.Function
	consumers []awslambda.Function
	jobs      awslambda.Function
}

func declareStage(app awscdk.App, c *config.Config, p product) {
	s := &stage{config: c, product: p, stack: awscdk.NewStack(app, jsii.String("Signoff-"+c.Stage), &awscdk.StackProps{
		Description: jsii.String("Signoff, stage " + c.Stage),
		Tags:        &map[string]*string{"signoff:stage": &c.Stage},
	})}

	// First what the functions' settings name, then the functions and what feeds them.
	s.declareHTTPAPI()
	s.declareTable()
	s.declareBucket()
	s.declareMail()
	s.declareAccounts()
	s.declareBus()
	s.declareSocketAPI()

	s.declareRoutes()
	s.declareSocketRoutes()
	s.declareRelay()
	s.declareSubscriptions()
	s.declareSchedules()
	s.declareDashboard(s.declareAlarms())
}

// name gives a resource a name that operators can guess, and that no other stage has.
func (s *stage) name(suffix string) *string {
	return jsii.String("signoff-" + s.config.Stage + suffix)
}

// removal is what becomes of the table, the bucket and the pool when the stack is deleted.
func (s *stage) removal() awscdk.RemovalPolicy {
	if s.config.IsProduction() {
		return awscdk.RemovalPolicy_RETAIN
	}
	return awscdk.RemovalPolicy_DESTROY
}

func (s *stage) arn(service, resource string) string {
	return "arn:" + *awscdk.Aws_PARTITION() + ":" + service + ":" + *awscdk.Aws_REGION() + ":" + *awscdk.Aws_ACCOUNT_ID() + ":" + resource
}

func output(stack awscdk.Stack, name, description, value string) {
	awscdk.NewCfnOutput(stack, &name, &awscdk.CfnOutputProps{Description: &description, Value: &value})
}

func seconds(n float64) awscdk.Duration { return awscdk.Duration_Seconds(&n) }
func minutes(n float64) awscdk.Duration { return awscdk.Duration_Minutes(&n) }
func days(n float64) awscdk.Duration    { return awscdk.Duration_Days(&n) }
