package main

import (
	"github.com/aws/aws-cdk-go/awscdk/v2/awsapigatewayv2"
	"github.com/aws/aws-cdk-go/awscdk/v2/awsapigatewayv2integrations"
	"github.com/aws/jsii-runtime-go"
)

const socketStage = "live"

func (s *stage) declareSocketAPI() {
	s.sockets = awsapigatewayv2.NewWebSocketApi(s.stack, jsii.String("Sockets"), &awsapigatewayv2.WebSocketApiProps{ApiName: s.name("-sockets")})
	rate, burst := limits(s.config.RateLimit)
	awsapigatewayv2.NewWebSocketStage(s.sockets, jsii.String("Stage"), &awsapigatewayv2.WebSocketStageProps{
		WebSocketApi: s.sockets,
		StageName:    jsii.String(socketStage),
		AutoDeploy:   jsii.Bool(true),
		Throttle:     &awsapigatewayv2.ThrottleSettings{RateLimit: rate, BurstLimit: burst},
	})
	output(s.stack, "SocketUrl", "Live updates, for a content security policy. Tickets carry the whole URL", s.socketURL("wss"))
}

// socketURL is for clients with the scheme wss, and for posting to them with https.
func (s *stage) socketURL(scheme string) string {
	return scheme + "://" + gatewayHost(s.sockets.ApiId()) + "/" + socketStage
}

// declareSocketRoutes has no authorizer, since this kind of API has none for
// JWTs. The function refuses a $connect that brings no valid ticket.
func (s *stage) declareSocketRoutes() {
	function := s.function(s.functionScope("socket"), "socket", requestSize)
	var order changeOrder
	for _, key := range []string{"$connect", "$disconnect", "$default"} {
		// An integration's permission covers only its first route, so each has its own.
		order.add(s.sockets.AddRoute(&key, &awsapigatewayv2.WebSocketRouteOptions{
			Integration: awsapigatewayv2integrations.NewWebSocketLambdaIntegration(jsii.String("Integration"), function, nil),
		}))
	}
}
