package upgrade_test

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/signoff-pm/signoff/internal/cli/client"
	"github.com/signoff-pm/signoff/internal/local"
	"github.com/signoff-pm/signoff/internal/store"
	"github.com/signoff-pm/signoff/internal/table/bolt"
	"github.com/signoff-pm/signoff/internal/table/dynamo"
	"github.com/signoff-pm/signoff/internal/test/testenv"
)

// patience bounds every wait. It is only ever used up by a test that fails.
const patience = 2 * time.Minute

const tableName = "signoff"

// deployment is the data that one release after another serves.
type deployment struct {
	t          *testing.T
	old, today release
	dir        string               // the data folder
	dynamo     *testenv.DynamoLocal // nil if the folder has the table too
	ahead      time.Duration        // of real time; only the host can do that
	tokens     map[string]string    // by username
}

func (d *deployment) useDynamo() {
	var err error
	d.dynamo, err = testenv.StartDynamoLocal(d.t.Context())
	testenv.Check(d.t, err)
	d.t.Cleanup(d.dynamo.Stop)
	require.NoError(d.t, d.dynamo.CreateTable(d.t.Context(), tableName))
}

// server is one run of a release.
type server struct {
	*deployment
	process *testenv.Process
	output  *output
	api     client.Client
	isOld   bool
}

// serve runs a release's own signoff serve, unless the table is one that it cannot open.
func (d *deployment) serve(r release) *server {
	if d.dynamo != nil {
		return d.host(r)
	}
	return d.start(r, r.signoff, "serve", "--addr", "127.0.0.1:0", "--data", d.dir, "--verbose")
}

func (d *deployment) host(r release, flags ...string) *server {
	args := []string{"-data", d.dir, "-ahead", d.ahead.String()}
	if d.dynamo != nil {
		args = append(args, "-dynamo", d.dynamo.URL, "-table", tableName)
	}
	return d.start(r, r.host, slices.Concat(args, flags)...)
}

var listening = regexp.MustCompile(`listening on (http://127\.0\.0\.1:\d+)\n`)

func (d *deployment) start(r release, program string, args ...string) *server {
	s := &server{deployment: d, output: &output{}, isOld: r == d.old}
	var err error
	s.process, err = testenv.Start(testenv.Command{Path: program, Args: args, Env: []string{"AWS_EC2_METADATA_DISABLED=true"}, Output: s.output})
	require.NoError(d.t, err)
	d.t.Cleanup(s.process.Stop)
	s.api = client.New(s.awaitOutput(listening)[1])
	return s
}

// kill is kill -9. No server here ends in any other way. It must have logged no error, but for
// a 503, which is for its caller to judge.
func (s *server) kill() {
	s.process.Stop()
	assert.Empty(s.t, s.output.lastLines(func(line string) bool {
		refusal := strings.Contains(line, "status=503") || (s.isOld && strings.Contains(line, "newer_format"))
		return strings.Contains(line, "level=ERROR") && !refusal
	}))
}

func (s *server) as(username string) client.Client { return s.api.As(s.tokens[username]) }

// eventually waits until a check passes.
func (s *server) eventually(check func(*assert.CollectT)) {
	s.t.Helper()
	if !assert.EventuallyWithT(s.t, check, patience, 100*time.Millisecond) {
		s.t.Fatalf("the server said:\n%s", s.trouble())
	}
}

func (s *server) trouble() string {
	return s.output.lastLines(func(line string) bool { return !strings.Contains(line, "level=INFO") })
}

func (s *server) awaitOutput(pattern *regexp.Regexp) (groups []string) {
	s.t.Helper()
	s.eventually(func(c *assert.CollectT) {
		groups = pattern.FindStringSubmatch(s.output.String())
		assert.NotNil(c, groups, "output like %s", pattern)
	})
	return groups
}

// copyOfFolder needs the folder not to be in use.
func (d *deployment) copyOfFolder() string {
	dir := d.t.TempDir()
	require.NoError(d.t, os.CopyFS(dir, os.DirFS(d.dir)))
	return dir
}

// inspect reads the table while no server runs. It opens a copy of a file, so that whatever a kill
// has left in it is for the next server to deal with.
func (d *deployment) inspect(read func(*store.Session)) {
	if d.dynamo != nil {
		read(store.New(dynamo.New(d.dynamo.Client(nil), tableName), time.Now).Begin())
		return
	}
	file, err := bolt.Open(filepath.Join(d.copyOfFolder(), local.TableFile), bolt.NoSync())
	require.NoError(d.t, err)
	defer func() { assert.NoError(d.t, file.Close()) }()
	read(store.New(file, time.Now).Begin())
}

// output is all that a server has written.
type output struct {
	mu   sync.Mutex
	text strings.Builder
}

func (o *output) Write(p []byte) (int, error) {
	o.mu.Lock()
	defer o.mu.Unlock()
	return o.text.Write(p)
}

func (o *output) String() string {
	o.mu.Lock()
	defer o.mu.Unlock()
	return o.text.String()
}

func (o *output) lastLines(keep func(string) bool) string {
	const most = 10
	lines := slices.DeleteFunc(slices.Collect(strings.Lines(o.String())), func(line string) bool { return !keep(line) })
	return strings.Join(lines[max(0, len(lines)-most):], "")
}
