package main

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/signoff-pm/signoff/internal/platform/settings"
	"github.com/signoff-pm/signoff/internal/test/rehearsal/template"
)

func TestTheBucketIsPrivateEncryptedAndVersioned(t *testing.T) {
	in := bare(t).stage
	has(t, only(t, in, "AWS::S3::Bucket"), map[string]string{
		"PublicAccessBlockConfiguration": `{"BlockPublicAcls": true, "BlockPublicPolicy": true, "IgnorePublicAcls": true, "RestrictPublicBuckets": true}`,
		"OwnershipControls":              `{"Rules": [{"ObjectOwnership": "BucketOwnerEnforced"}]}`,
		"BucketEncryption":               `{"ServerSideEncryptionConfiguration": [{"ServerSideEncryptionByDefault": {"SSEAlgorithm": "AES256"}}]}`,
		"VersioningConfiguration":        `{"Status": "Enabled"}`,
		"LifecycleConfiguration":         `{"Rules": [{"Status": "Enabled", "NoncurrentVersionExpiration": {"NoncurrentDays": 35}, "ExpiredObjectDeleteMarker": true}]}`,
	})
	policy := string(only(t, in, "AWS::S3::BucketPolicy").Properties["PolicyDocument"])
	assert.Contains(t, policy, "aws:SecureTransport")
	assert.NotContains(t, policy, "Allow")
}

func TestTheBucketTakesRequestsFromTheOriginsOfTheAPIAndTheWebApp(t *testing.T) {
	in := full(t).stage
	api, _, _ := httpAPI(t, in)
	_, bucket, err := template.Only[template.Bucket](in)
	assert.NoError(t, err)
	assert.Equal(t, []template.BucketCORS{{
		AllowedOrigins: append(api.CorsConfiguration.AllowOrigins, "https://api.acme.test"), AllowedMethods: []string{"GET", "PUT"},
		AllowedHeaders: []string{"Content-Type", "If-None-Match", "x-amz-checksum-sha256"}, ExposedHeaders: []string{"Content-Disposition"},
	}}, bucket.CorsConfiguration.CorsRules)
}

func TestTheStorageLimitReachesTheFunctionThatTakesUploads(t *testing.T) {
	assert.Equal(t, "10", environments(t, bare(t).stage)["attachments"][settings.StorageGB])
	assert.Equal(t, "250", environments(t, full(t).stage)["attachments"][settings.StorageGB])
}
