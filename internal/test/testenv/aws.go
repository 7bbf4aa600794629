package testenv

import (
	"context"

	"github.com/aws/aws-sdk-go-v2/aws"
)

// AWSConfig points SDK clients at one local endpoint, with made-up
// credentials. It reads nothing from the environment or the home folder.
func AWSConfig(endpoint string) aws.Config {
	return aws.Config{
		Region:       "us-east-1",
		BaseEndpoint: &endpoint,
		Credentials: aws.CredentialsProviderFunc(func(context.Context) (aws.Credentials, error) {
			return aws.Credentials{AccessKeyID: "test", SecretAccessKey: "test"}, nil
		}),
	}
}
