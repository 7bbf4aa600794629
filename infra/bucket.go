package main

import (
	"github.com/aws/aws-cdk-go/awscdk/v2/awss3"
	"github.com/aws/jsii-runtime-go"

	"github.com/signoff-pm/signoff/internal/platform/files"
	"github.com/signoff-pm/signoff/internal/platform/settings"
)

// recoveryDays is how far back DynamoDB restores a table. The bucket keeps a deleted file as long, so
// that every attachment of a restored table can have its bytes back.
const recoveryDays = 35

func (s *stage) declareBucket() {
	// It has no fixed name, so that a retained bucket never blocks a new stack.
	s.bucket = awss3.NewBucket(s.stack, jsii.String("Files"), &awss3.BucketProps{
		BlockPublicAccess: awss3.BlockPublicAccess_BLOCK_ALL(),
		ObjectOwnership:   awss3.ObjectOwnership_BUCKET_OWNER_ENFORCED,
		Encryption:        awss3.BucketEncryption_S3_MANAGED,
		EnforceSSL:        jsii.Bool(true),
		Versioned:         jsii.Bool(true),
		RemovalPolicy:     s.removal(),
		LifecycleRules:    &[]*awss3.LifecycleRule{{NoncurrentVersionExpiration: days(recoveryDays), ExpiredObjectDeleteMarker: jsii.Bool(true)}},
		Cors: &[]*awss3.CorsRule{{
			AllowedOrigins: jsii.Strings(s.withWebApp(s.config.Origins, "")...),
			AllowedMethods: &[]awss3.HttpMethods{awss3.HttpMethods_GET, awss3.HttpMethods_PUT},
			AllowedHeaders: jsii.Strings(files.RequestHeaders...),
			ExposedHeaders: jsii.Strings(files.AnswerHeaders...),
			MaxAge:         minutes(120).ToSeconds(nil),
		}},
	})
	output(s.stack, "BucketName", "The S3 bucket of the attachments", *s.bucket.BucketName())
}

// objects takes the actions on them. A signed URL can do only what the role that signed it may. No
// function may touch an earlier version, so none can destroy a file for good.
func objects(actions ...string) use {
	return func(s *stage, a *access) {
		a.set(map[string]string{settings.Bucket: *s.bucket.BucketName()})
		a.allow(*s.bucket.BucketArn()+"/*", actions...)
	}
}

// checksUploads is for asking whether a file has arrived. Unless a role may list the bucket, S3 tells
// it 403 and not 404.
func checksUploads(s *stage, a *access) {
	objects("s3:GetObject")(s, a)
	a.allow(*s.bucket.BucketArn(), "s3:ListBucket")
}

func storageLimit(s *stage, a *access) {
	a.set(map[string]string{settings.StorageGB: limit(&s.config.StorageGB)})
}
