package testenv

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"time"

	"github.com/aws/aws-sdk-go-v2/service/s3"
	"github.com/aws/aws-sdk-go-v2/service/s3/types"
)

// S3 is a running Versity S3 Gateway, which checks signatures, lengths and checksums as S3 does. It
// refuses any session token.
type S3 struct {
	URL    string
	Client *s3.Client

	process *Process
	dir     string
}

// S3Secret is the secret key of every access key id.
const S3Secret = "test"

// StartS3 starts it on a free port, over a folder of its own. It takes AWSConfig's credentials, and
// further access key ids. The context bounds only the start. ErrMissing.
func StartS3(ctx context.Context, accessKeyIDs ...string) (*S3, error) {
	root, err := Root()
	if err != nil {
		return nil, err
	}
	binary := filepath.Join(root, ".tools", "bin", "versitygw")
	if _, err := os.Stat(binary); err != nil {
		return nil, fmt.Errorf("%w: run make test once, to get versitygw", ErrMissing)
	}
	port, err := FreePort()
	if err != nil {
		return nil, err
	}
	addr := "127.0.0.1:" + strconv.Itoa(port)
	server := &S3{URL: "http://" + addr, Client: s3.NewFromConfig(AWSConfig("http://" + addr))}
	if server.dir, err = s3Folder(accessKeyIDs); err != nil {
		return nil, err
	}
	in := func(name string) string { return filepath.Join(server.dir, name) }
	server.process, err = Start(Command{Path: binary, Env: []string{"AWS_EC2_METADATA_DISABLED=true"}, Args: []string{
		"--port", addr, "--access", "test", "--secret", S3Secret, "--quiet", "--keep-alive", "--iam-dir", server.dir,
		// The sidecar folder holds what would need extended attributes, which not every file system has.
		"posix", "--versioning-dir", in("versions"), "--sidecar", in("sidecar"), in("buckets"),
	}})
	if err != nil {
		return nil, errors.Join(err, os.RemoveAll(server.dir))
	}
	ctx, cancel := context.WithTimeout(ctx, time.Minute)
	defer cancel()
	if err := server.process.WaitForPort(ctx, port); err != nil {
		server.Stop()
		return nil, fmt.Errorf("start versitygw: %w", err)
	}
	return server, nil
}

func s3Folder(accessKeyIDs []string) (string, error) {
	type account struct {
		Access string `json:"access"`
		Secret string `json:"secret"`
		Role   string `json:"role"`
	}
	accounts := map[string]account{}
	for _, id := range accessKeyIDs {
		accounts[id] = account{id, S3Secret, "admin"}
	}
	users, _ := json.Marshal(map[string]map[string]account{"accessAccounts": accounts}) // it holds only strings
	dir, err := os.MkdirTemp("", "signoff-s3-")
	if err != nil {
		return "", err
	}
	for _, name := range []string{"versions", "sidecar", "buckets"} {
		err = errors.Join(err, os.Mkdir(filepath.Join(dir, name), 0o700))
	}
	return dir, errors.Join(err, os.WriteFile(filepath.Join(dir, "users.json"), users, 0o600))
}

// Stop ends the server and removes its objects.
func (s *S3) Stop() {
	s.process.Stop()
	_ = os.RemoveAll(s.dir) // it is a temporary folder
}

// CreateBucket creates one, with versioning if asked.
func (s *S3) CreateBucket(ctx context.Context, name string, versioned bool) error {
	_, err := s.Client.CreateBucket(ctx, &s3.CreateBucketInput{Bucket: &name})
	if err == nil && versioned {
		_, err = s.Client.PutBucketVersioning(ctx, &s3.PutBucketVersioningInput{
			Bucket: &name, VersioningConfiguration: &types.VersioningConfiguration{Status: types.BucketVersioningStatusEnabled},
		})
	}
	return err
}

// Keys returns those of a bucket's objects that start with a prefix, and are not deleted.
func (s *S3) Keys(ctx context.Context, bucket, prefix string) (keys []string, err error) {
	for pages := s3.NewListObjectsV2Paginator(s.Client, &s3.ListObjectsV2Input{Bucket: &bucket, Prefix: &prefix}); pages.HasMorePages(); {
		page, err := pages.NextPage(ctx)
		if err != nil {
			return nil, err
		}
		for _, object := range page.Contents {
			keys = append(keys, *object.Key)
		}
	}
	return keys, nil
}
