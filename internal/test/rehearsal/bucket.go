package rehearsal

import (
	"context"
	"net/http"
	"strings"

	"github.com/aws/aws-sdk-go-v2/service/s3"
	"github.com/aws/aws-sdk-go-v2/service/s3/types"

	"github.com/signoff-pm/signoff/internal/test/rehearsal/iam"
	"github.com/signoff-pm/signoff/internal/test/rehearsal/template"
	"github.com/signoff-pm/signoff/internal/test/testenv"
)

// createBucket follows the synthesis, since the S3 server must know each function's access key id.
func (a *assembly) createBucket(ctx context.Context) error {
	id, bucket, err := template.Only[template.Bucket](a.template)
	if err != nil {
		return err
	}
	if a.S3, err = testenv.StartS3(ctx, a.template.IDs("AWS::Lambda::Function")...); err != nil {
		return err
	}
	a.onClose(a.S3.Stop)
	a.BucketName = strings.ToLower(id)
	a.template.Name(id, a.BucketName)
	if err := a.S3.CreateBucket(ctx, a.BucketName, bucket.VersioningConfiguration.Status == "Enabled"); err != nil {
		return err
	}
	var cors types.CORSConfiguration
	for _, rule := range bucket.CorsConfiguration.CorsRules {
		cors.CORSRules = append(cors.CORSRules, types.CORSRule{
			AllowedOrigins: rule.AllowedOrigins, AllowedMethods: rule.AllowedMethods, AllowedHeaders: rule.AllowedHeaders, ExposeHeaders: rule.ExposedHeaders,
		})
	}
	_, err = a.S3.Client.PutBucketCors(ctx, &s3.PutBucketCorsInput{Bucket: &a.BucketName, CORSConfiguration: &cors})
	return err
}

// s3Endpoint takes the functions' calls, and the requests to the URLs that they have signed. It passes on
// those that the signer's role allows. The S3 server checks the signature, and refuses what has none.
func (a *assembly) s3Endpoint() http.Handler {
	server := proxy(a.S3.URL)
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		signed := credential.FindStringSubmatch(r.Header.Get("Authorization") + "Credential=" + r.URL.Query().Get("X-Amz-Credential"))
		if signed != nil && r.Method != http.MethodOptions {
			bucket, _, _ := strings.Cut(strings.TrimPrefix(r.URL.Path, "/"), "/")
			needs, err := iam.S3(r.Method, bucket)
			if err == nil {
				err = a.authorize(a.callers[signed[1]], needs)
			}
			if err != nil {
				http.Error(w, "<Error><Code>AccessDenied</Code></Error>", http.StatusForbidden)
				return
			}
		}
		server.ServeHTTP(w, r)
	})
}
