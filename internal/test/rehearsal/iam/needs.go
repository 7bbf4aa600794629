package iam

import (
	"encoding/json"
	"fmt"
	"net/http"
	"net/mail"
	"strings"

	"github.com/signoff-pm/signoff/internal/test/rehearsal/template"
)

// DynamoDB returns what a DynamoDB call needs. IAM judges a transaction by its parts.
func DynamoDB(operation string, body []byte) ([]Need, error) {
	type target struct{ TableName, IndexName string }
	var call struct {
		target
		RequestItems  map[string]json.RawMessage
		TransactItems []map[string]target
	}
	if err := json.Unmarshal(body, &call); err != nil {
		return nil, err
	}
	var needs []Need
	add := func(action string, on target) {
		resource := "table/" + on.TableName
		if on.IndexName != "" {
			resource += "/index/" + on.IndexName
		}
		needs = append(needs, Need{Action: "dynamodb:" + action, Resource: template.ARN("dynamodb", resource)})
	}
	for table := range call.RequestItems {
		add(operation, target{TableName: table})
	}
	for _, item := range call.TransactItems {
		for kind, on := range item {
			add(kind+"Item", on)
		}
	}
	if len(needs) == 0 {
		add(operation, call.target)
	}
	return needs, nil
}

// Cognito returns what a call to a user pool needs. IAM has no say in the calls
// that name a client or carry a token instead of naming the pool.
func Cognito(operation string, body []byte) ([]Need, error) {
	var call struct{ UserPoolID string }
	if err := json.Unmarshal(body, &call); err != nil || call.UserPoolID == "" {
		return nil, err
	}
	return []Need{{Action: "cognito-idp:" + operation, Resource: template.ARN("cognito-idp", "userpool/"+call.UserPoolID)}}, nil
}

// EventBridge returns what a call to EventBridge needs.
func EventBridge(operation string, body []byte) ([]Need, error) {
	var call struct {
		Entries                  []struct{ EventBusName string }
		EventBusName, Name, Rule string
	}
	if err := json.Unmarshal(body, &call); err != nil {
		return nil, err
	}
	var needs []Need
	if rule := call.Name + call.Rule; rule != "" {
		needs = append(needs, Need{Action: "events:" + operation, Resource: template.ARN("events", "rule/"+call.EventBusName+"/"+rule)})
	}
	for _, entry := range call.Entries {
		bus := template.ARN("events", "event-bus/"+template.NameIn(entry.EventBusName))
		needs = append(needs, Need{Action: "events:" + operation, Resource: bus})
	}
	return needs, nil
}

// SendEmail returns what sending a mail needs. In the SES sandbox the verified
// recipients are identities too, and IAM asks about them.
func SendEmail(_ string, body []byte) ([]Need, error) {
	var call struct {
		FromEmailAddress, ConfigurationSetName string
		Destination                            struct{ ToAddresses []string }
		Content                                struct{ Raw json.RawMessage }
	}
	if err := json.Unmarshal(body, &call); err != nil {
		return nil, err
	}
	from, err := mail.ParseAddress(call.FromEmailAddress)
	if err != nil {
		return nil, fmt.Errorf("the sender %q: %w", call.FromEmailAddress, err)
	}
	if maxFrom := 320; len(call.FromEmailAddress) > maxFrom {
		return nil, fmt.Errorf("the sender %q is longer than %d bytes", call.FromEmailAddress, maxFrom)
	}
	action := "ses:SendEmail"
	if call.Content.Raw != nil {
		action = "ses:SendRawEmail"
	}
	var needs []Need
	add := func(resource string) {
		needs = append(needs, Need{Action: action, Resource: template.ARN("ses", resource), FromAddress: from.Address})
	}
	add("identity/" + from.Address)
	for _, to := range call.Destination.ToAddresses {
		add("identity/" + strings.Trim(to[strings.LastIndex(to, "@")+1:], ">"))
	}
	if call.ConfigurationSetName != "" {
		add("configuration-set/" + call.ConfigurationSetName)
	}
	return needs, nil
}

// S3 returns what a request for an object needs. The answer to a HEAD tells an absent object from a
// forbidden one only if the role may list the bucket.
func S3(method, bucket string) ([]Need, error) {
	object := template.BucketARN(bucket) + "/org/project/id"
	switch method {
	case http.MethodHead:
		return []Need{{Action: "s3:GetObject", Resource: object}, {Action: "s3:ListBucket", Resource: template.BucketARN(bucket)}}, nil
	case http.MethodGet:
		return []Need{{Action: "s3:GetObject", Resource: object}}, nil
	case http.MethodPut:
		return []Need{{Action: "s3:PutObject", Resource: object}}, nil
	case http.MethodDelete:
		return []Need{{Action: "s3:DeleteObject", Resource: object}}, nil
	default:
		return nil, fmt.Errorf("the rehearsal does not know what a %s to S3 needs", method)
	}
}

// ManageConnection returns what a POST to any socket of a stage needs, or a DELETE.
func ManageConnection(apiID, stage, method string) Need {
	return Need{
		Action:   "execute-api:ManageConnections",
		Resource: template.ARN("execute-api", apiID+"/"+stage+"/"+method+"/@connections/id"),
	}
}

// EventSource returns what Lambda needs of a function's role to feed it.
func EventSource(source template.EventSource) []Need {
	actions := []string{"sqs:ReceiveMessage", "sqs:DeleteMessage", "sqs:GetQueueAttributes"}
	var needs []Need
	if strings.Contains(source.EventSourceArn, "/stream/") {
		actions = []string{"dynamodb:DescribeStream", "dynamodb:GetShardIterator", "dynamodb:GetRecords"}
		needs = append(needs, Need{Action: "dynamodb:ListStreams", Resource: "*"})
	}
	for _, action := range actions {
		needs = append(needs, Need{Action: action, Resource: source.EventSourceArn})
	}
	if queue := source.DestinationConfig.OnFailure.Destination; queue != "" {
		needs = append(needs, Need{Action: "sqs:SendMessage", Resource: queue})
	}
	return needs
}

// Logging returns what a function needs to write its log.
func Logging(function template.Function) []Need {
	stream := template.ARN("logs", "log-group:"+function.LoggingConfig.LogGroup+":log-stream:any")
	return []Need{{Action: "logs:CreateLogStream", Resource: stream}, {Action: "logs:PutLogEvents", Resource: stream}}
}
