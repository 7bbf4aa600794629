package s3_test

import (
	"context"
	"net/url"
	"strings"
	"testing"
	"time"

	"github.com/aws/aws-sdk-go-v2/aws"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/signoff-pm/signoff/internal/platform/files"
	"github.com/signoff-pm/signoff/internal/platform/files/s3"
)

// Signing makes no request. The S3 server of the other tests takes no session token, and has no host for each bucket.
func TestURLsAreSignedAsAWSNeedsThem(t *testing.T) {
	bucket := s3.New(aws.Config{Region: "eu-west-1", Credentials: aws.CredentialsProviderFunc(func(context.Context) (aws.Credentials, error) {
		return aws.Credentials{AccessKeyID: "test", SecretAccessKey: "test", SessionToken: "session"}, nil
	})}, "files")
	parse := func(signed string, err error) url.Values {
		require.NoError(t, err)
		address, query, _ := strings.Cut(signed, "?")
		assert.Equal(t, "https://files.s3.eu-west-1.amazonaws.com/acme/WEB/id", address)
		assert.NotContains(t, strings.ToLower(query), "checksum-sha256=", "S3 ignores a checksum in the query")
		values, err := url.ParseQuery(query)
		require.NoError(t, err)
		assert.Equal(t, "session", values.Get("X-Amz-Security-Token"))
		assert.Equal(t, "60", values.Get("X-Amz-Expires"))
		return values
	}
	upload := parse(bucket.UploadURL(t.Context(), files.Object{Key: "acme/WEB/id", Size: 4, SHA256: strings.Repeat("ab", 32)}, time.Minute))
	assert.Equal(t, "content-length;host;if-none-match;x-amz-checksum-sha256", upload.Get("X-Amz-SignedHeaders"))
	download := parse(bucket.DownloadURL(t.Context(), "acme/WEB/id", files.Presentation{ContentType: "image/png", ContentDisposition: "inline"}, time.Minute))
	assert.Equal(t, "host", download.Get("X-Amz-SignedHeaders"), "a link sends no other header")
}
