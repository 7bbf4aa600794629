package main

import (
	"slices"
	"sync"

	"github.com/aws/aws-cdk-go/awscdk/v2/awsapigatewayv2"
	"github.com/aws/aws-cdk-go/awscdk/v2/awsapigatewayv2authorizers"
	"github.com/aws/aws-cdk-go/awscdk/v2/awsapigatewayv2integrations"
	"github.com/aws/constructs-go/constructs/v10"
	"github.com/aws/jsii-runtime-go"

	"github.com/signoff-pm/signoff/infra/config"
	"github.com/signoff-pm/signoff/internal/rest"
)

// accessLogFormat names the route and never the path, which may hold a token.
const accessLogFormat = `{"requestId":"$context.requestId","time":"$context.requestTime","ip":"$context.identity.sourceIp",` +
	`"route":"$context.routeKey","status":"$context.status","bytes":"$context.responseLength","ms":"$context.responseLatency",` +
	`"user":"$context.authorizer.claims.sub","error":"$context.error.message","integrationError":"$context.integrationErrorMessage"}`

var signInRoutes = []string{"POST /v1/auth/login", "POST /v1/auth/refresh", "POST /v1/auth/token"}

// neededByAll reports whether every user needs a public route. At the public rate one caller could
// keep all others out, and a few first visits would use it up on the web app's files.
func neededByAll(route rest.Route) bool {
	return slices.Contains(signInRoutes, route.Key()) || slices.ContainsFunc(webGroup.Routes, func(r rest.Route) bool { return r.Key() == route.Key() })
}

// boundRoute is a route with the integration of its group's function.
type boundRoute struct {
	rest.Route
	integration awsapigatewayv2.HttpRouteIntegration
}

// declareGroups declares each group's function, and returns the routes: first
// those of the root stack. CDK puts an integration, and the authorizer, beside
// the first route that uses it, and the root stack's routes must not wait for
// the nested stack, which waits for them.
func (s *stage) declareGroups() []boundRoute {
	var root, nested []boundRoute
	for _, group := range s.servedGroups() {
		function := s.function(s.functionScope(group.Name), group.Name, requestSize)
		integration := awsapigatewayv2integrations.NewHttpLambdaIntegration(jsii.String("Integration"), function,
			// A permission for each route would overflow the function's policy.
			&awsapigatewayv2integrations.HttpLambdaIntegrationProps{ScopePermissionToRoute: jsii.Bool(false)})
		for _, route := range group.Routes {
			if inRootStack(route.Key()) {
				root = append(root, boundRoute{route, integration})
			} else {
				nested = append(nested, boundRoute{route, integration})
			}
		}
	}
	return slices.Concat(root, nested)
}

// declareRoutes names every route. A catch-all behind the authorizer would
// break preflights, and would hide which routes are public.
func (s *stage) declareRoutes() {
	authorizer := awsapigatewayv2authorizers.NewHttpUserPoolAuthorizer(jsii.String("Jwt"), s.pool,
		&awsapigatewayv2authorizers.HttpUserPoolAuthorizerProps{UserPoolClients: new(s.clients())})
	apiStage := s.api.DefaultStage().Node().DefaultChild().(awsapigatewayv2.CfnStage)
	publicLimits := map[string]map[string]float64{}

	var order changeOrder
	// CDK declares the authorizer with the first route that uses it.
	orderAuthorizer := sync.OnceFunc(func() { order.append(s.api.Node().FindChild(jsii.String("Jwt")).Node().DefaultChild()) })
	for _, route := range s.declareGroups() {
		declared := s.declareRoute(route, authorizer)
		if !route.Public() {
			orderAuthorizer()
		}
		order.add(declared)
		if route.Public() && !neededByAll(route.Route) {
			rate, burst := limits(s.config.PublicRateLimit)
			publicLimits[route.Key()] = map[string]float64{"ThrottlingRateLimit": *rate, "ThrottlingBurstLimit": *burst}
			// The gateway refuses settings for a route that does not exist yet.
			apiStage.Node().AddDependency(declared)
		}
	}

	rate, burst := limits(s.config.RateLimit)
	apiStage.SetDefaultRouteSettings(&awsapigatewayv2.CfnStage_RouteSettingsProperty{ThrottlingRateLimit: rate, ThrottlingBurstLimit: burst})
	apiStage.SetRouteSettings(publicLimits)
	log := s.logGroup(s.api, "gateway")
	s.countLines(log, tooManyRequests)
	apiStage.SetAccessLogSettings(&awsapigatewayv2.CfnStage_AccessLogSettingsProperty{
		DestinationArn: log.LogGroupArn(),
		Format:         jsii.String(accessLogFormat),
	})
}

func (s *stage) declareRoute(route boundRoute, authorizer awsapigatewayv2.IHttpRouteAuthorizer) awsapigatewayv2.HttpRoute {
	props := &awsapigatewayv2.HttpRouteProps{
		HttpApi: s.api, Integration: route.integration,
		RouteKey: awsapigatewayv2.HttpRouteKey_With(&route.Path, awsapigatewayv2.HttpMethod(route.Method)),
	}
	if !route.Public() {
		props.Authorizer = authorizer
	}
	scope := constructs.Construct(s.api)
	if !inRootStack(route.Key()) {
		scope = s.routeStack()
	}
	return awsapigatewayv2.NewHttpRoute(scope, jsii.String(route.Method+route.Path), props)
}

func limits(perSecond config.Number) (rate, burst *float64) {
	return jsii.Number(perSecond), jsii.Number(2 * perSecond)
}
