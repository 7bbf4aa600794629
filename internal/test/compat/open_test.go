package compat_test

import (
	"context"
	"crypto/rand"
	"path/filepath"
	"sync"
	"testing"
	"time"

	"github.com/aws/aws-sdk-go-v2/service/dynamodb"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/signoff-pm/signoff/internal/local"
	"github.com/signoff-pm/signoff/internal/table"
	"github.com/signoff-pm/signoff/internal/table/bolt"
	"github.com/signoff-pm/signoff/internal/table/dynamo"
	"github.com/signoff-pm/signoff/internal/test/apitest"
	"github.com/signoff-pm/signoff/internal/test/testenv"
)

type Map = apitest.Map

const (
	acme = "/v1/orgs/acme"
	web  = acme + "/projects/WEB"
)

// dynamoLocal ends with the test binary.
var dynamoLocal = sync.OnceValues(func() (*testenv.DynamoLocal, error) { return testenv.StartDynamoLocal(context.Background()) })

func emptyDynamo(t *testing.T) (client *dynamodb.Client, name string) {
	testenv.Require(t)
	server, err := dynamoLocal()
	testenv.Check(t, err)
	name = "compat-" + rand.Text()
	require.NoError(t, server.CreateTable(t.Context(), name))
	return server.Client(nil), name
}

func openBolt(t *testing.T, dir string) *bolt.Table {
	file, err := bolt.Open(filepath.Join(dir, local.TableFile), bolt.NoSync())
	require.NoError(t, err)
	t.Cleanup(func() { assert.NoError(t, file.Close()) })
	return file
}

// onEachEngine gives a test a fresh copy of the set's table.
func (s set) onEachEngine(t *testing.T, test func(*testing.T, table.Table)) {
	t.Run("bbolt", func(t *testing.T) {
		dir := t.TempDir()
		s.restoreFile(t, dir, local.TableFile)
		test(t, openBolt(t, dir))
	})
	t.Run("DynamoDB Local", func(t *testing.T) {
		client, name := emptyDynamo(t)
		s.restoreDynamo(t, client, name)
		test(t, dynamo.New(client, name))
	})
}

// folder returns a fresh copy of the set's data folder.
func (s set) folder(t *testing.T) string {
	dir := t.TempDir()
	s.restoreFile(t, dir, local.TableFile)
	s.restoreFile(t, dir, local.StateFile)
	copyFiles(t, string(s), dir)
	return dir
}

// serve starts the product on a folder, with a clock that stands still, and lets
// it deliver what was waiting. A table, unless nil, replaces the folder's.
func serve(t *testing.T, dir string, data table.Table, now time.Time) *apitest.App {
	app := apitest.Start(t, apitest.AnyEvents(), apitest.Server(func(o *local.Options) {
		o.DataDir, o.Table, o.Now = dir, data, func() time.Time { return now }
	}))
	app.Settle()
	return app
}

func signIn(app *apitest.App, username string) *apitest.Person {
	return app.SignIn(username, apitest.Password)
}

// watched notes which items the product looks at.
type watched struct {
	table.Table
	keys sync.Map
}

func (w *watched) Read(ctx context.Context, keys []table.Key, queries ...table.Query) (table.Result, error) {
	result, err := w.Table.Read(ctx, keys, queries...)
	for key := range result.Items {
		w.keys.Store(key, true)
	}
	for _, page := range result.Pages {
		for _, item := range page.Items {
			w.keys.Store(item.Key, true)
		}
	}
	return result, err
}

func (w *watched) Commit(ctx context.Context, writes []table.Write) error {
	for _, write := range writes {
		if len(write.If) > 0 {
			w.keys.Store(write.Key, true)
		}
	}
	return w.Table.Commit(ctx, writes)
}
