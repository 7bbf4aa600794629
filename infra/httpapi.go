package main

import (
	"slices"

	"github.com/aws/aws-cdk-go/awscdk/v2"
	"github.com/aws/aws-cdk-go/awscdk/v2/awsapigatewayv2"
	"github.com/aws/jsii-runtime-go"

	"github.com/signoff-pm/signoff/internal/rest"
)

func (s *stage) declareHTTPAPI() {
	s.api = awsapigatewayv2.NewHttpApi(s.stack, jsii.String("Api"), &awsapigatewayv2.HttpApiProps{ApiName: s.name(""), CorsPreflight: s.cors()})
	if s.config.Domain != "" {
		s.declareDomain()
	}
	output(s.stack, "ApiUrl", "The API. Its documentation is at /docs", s.apiURL())
}

// cors has the gateway answer preflights itself, and drop any CORS header that a function sets.
// The web app is of the API's own origin, and needs none.
func (s *stage) cors() *awsapigatewayv2.CorsPreflightOptions {
	if len(s.config.Origins) == 0 {
		return nil
	}
	var methods []awsapigatewayv2.CorsHttpMethod
	for _, group := range s.groups {
		for _, route := range group.Routes {
			methods = append(methods, awsapigatewayv2.CorsHttpMethod(route.Method))
		}
	}
	slices.Sort(methods)
	return &awsapigatewayv2.CorsPreflightOptions{
		AllowOrigins:  jsii.Strings(s.config.Origins...),
		AllowMethods:  new(slices.Compact(methods)),
		AllowHeaders:  jsii.Strings(rest.RequestHeaders...),
		ExposeHeaders: jsii.Strings(rest.AnswerHeaders...),
		MaxAge:        minutes(120),
	}
}

// gatewayHost is the host name that AWS gives an API.
func gatewayHost(apiID *string) string {
	return *apiID + ".execute-api." + *awscdk.Aws_REGION() + "." + *awscdk.Aws_URL_SUFFIX()
}

func (s *stage) apiURL() string {
	if s.config.Domain != "" {
		return "https://" + s.config.Domain
	}
	return *s.api.ApiEndpoint()
}
