package lambdas

import (
	"context"
	"errors"
	"net/http"
	"strings"

	"github.com/aws/aws-sdk-go-v2/aws"
	awshttp "github.com/aws/aws-sdk-go-v2/aws/transport/http"
)

// AWS returns the configuration for SDK clients. Lambda puts the region and the
// role's credentials in the environment, so the SDK's default chain would only
// add files to read and clients to link.
func (f *Function) AWS() aws.Config {
	env := environment(f.getenv)
	config := aws.Config{
		Region:        f.Settings.Region(),
		Credentials:   env,
		ConfigSources: []any{env},
		HTTPClient: awshttp.NewBuildableClient().WithTransportOptions(func(t *http.Transport) {
			t.MaxIdleConnsPerHost = 32 // keeps the connections of calls made side by side
		}),
	}
	if url := env("AWS_ENDPOINT_URL"); url != "" {
		config.BaseEndpoint = &url
	}
	return config
}

type environment func(name string) string

// Retrieve returns the role's credentials.
func (env environment) Retrieve(context.Context) (aws.Credentials, error) {
	credentials := aws.Credentials{
		AccessKeyID:     env("AWS_ACCESS_KEY_ID"),
		SecretAccessKey: env("AWS_SECRET_ACCESS_KEY"),
		SessionToken:    env("AWS_SESSION_TOKEN"),
		Source:          "Lambda",
	}
	if !credentials.HasKeys() {
		return aws.Credentials{}, errors.New("AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY are not both set")
	}
	return credentials, nil
}

// GetServiceBaseEndpoint is how an SDK client asks for its AWS_ENDPOINT_URL_<SERVICE>.
func (env environment) GetServiceBaseEndpoint(_ context.Context, service string) (string, bool, error) {
	url := env("AWS_ENDPOINT_URL_" + strings.ToUpper(strings.ReplaceAll(service, " ", "_")))
	return url, url != "", nil
}
