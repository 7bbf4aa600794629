package lambdas

import (
	"bytes"
	"context"
	"io"
	"os"
	"testing"
	"time"

	"github.com/aws/aws-lambda-go/lambdacontext"
	"github.com/aws/aws-sdk-go-v2/aws"
	"github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider"
	"github.com/aws/aws-sdk-go-v2/service/dynamodb"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestClientsFollowTheEnvironment(t *testing.T) {
	for name, value := range map[string]string{
		"AWS_REGION": "eu-west-1", "AWS_ACCESS_KEY_ID": "id", "AWS_SECRET_ACCESS_KEY": "key", "AWS_SESSION_TOKEN": "token",
		"AWS_ENDPOINT_URL": "http://127.0.0.1:1", "AWS_ENDPOINT_URL_COGNITO_IDENTITY_PROVIDER": "http://127.0.0.1:2", "AWS_ENDPOINT_URL_DYNAMODB": "",
	} {
		t.Setenv(name, value)
	}
	config := newFunction(os.Getenv, io.Discard).AWS()
	assert.Equal(t, "eu-west-1", config.Region)
	assert.Equal(t, "http://127.0.0.1:1", aws.ToString(dynamodb.NewFromConfig(config).Options().BaseEndpoint))
	assert.Equal(t, "http://127.0.0.1:2", aws.ToString(cognitoidentityprovider.NewFromConfig(config).Options().BaseEndpoint))
	credentials, err := config.Credentials.Retrieve(t.Context())
	require.NoError(t, err)
	assert.Equal(t, aws.Credentials{AccessKeyID: "id", SecretAccessKey: "key", SessionToken: "token", Source: "Lambda"}, credentials)
}

func TestAnEmptyEnvironmentIsNamed(t *testing.T) {
	f := newFunction(func(string) string { return "" }, io.Discard)
	config := f.AWS()
	assert.Nil(t, dynamodb.NewFromConfig(config).Options().BaseEndpoint)
	assert.ErrorContains(t, f.Settings.Err(), "AWS_REGION is not set")
	_, err := config.Credentials.Retrieve(t.Context())
	assert.ErrorContains(t, err, "AWS_ACCESS_KEY_ID")
}

func TestLogLinesCarryTheInvocationsID(t *testing.T) {
	var out bytes.Buffer
	f := newFunction(os.Getenv, &out)
	log := f.Log.With("worker", "live")
	for _, id := range []string{"first", "second"} {
		out.Reset()
		f.begin(lambdacontext.NewContext(t.Context(), &lambdacontext.LambdaContext{AwsRequestID: id}))
		log.Info("hello")
		assert.Contains(t, out.String(), `"msg":"hello","worker":"live","awsRequestId":"`+id+`"}`)
	}
}

func TestStopEarly(t *testing.T) {
	deadline := time.Now().Add(time.Hour)
	ctx, cancel := context.WithDeadline(t.Context(), deadline)
	defer cancel()
	early, stop := StopEarly(ctx, time.Minute)
	defer stop()
	got, _ := early.Deadline()
	assert.Equal(t, deadline.Add(-time.Minute), got)

	short, stopShort := StopEarly(ctx, 2*time.Hour)
	defer stopShort()
	assert.NoError(t, short.Err(), "a margin never takes all the time")
}
