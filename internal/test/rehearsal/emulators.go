package rehearsal

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strconv"

	"golang.org/x/sync/errgroup"

	"github.com/signoff-pm/signoff/internal/test/rehearsal/template"
	"github.com/signoff-pm/signoff/internal/test/rehearsal/userpool"
	"github.com/signoff-pm/signoff/internal/test/testenv"
)

func (a *assembly) startEmulators(ctx context.Context) (err error) {
	if a.node, err = testenv.FindNode(); err != nil {
		return err
	}
	if a.modules, err = testenv.FindModule("."); err != nil {
		return err
	}
	dir, err := cognitoFolder()
	if err != nil {
		return err
	}
	a.onClose(func() { _ = os.RemoveAll(dir) })

	var dynamo, cognito, ses *testenv.Process
	var starting errgroup.Group
	starting.Go(func() error {
		local, err := testenv.StartDynamoLocal(ctx)
		if err == nil {
			dynamo, a.dynamoURL, a.Dynamo = local.Process, local.URL, local.Client(nil)
		}
		return err
	})
	starting.Go(func() (err error) {
		cognito, a.cognitoURL, err = a.startNode(ctx, "cognito-local/lib/bin/start.js", func(port string) testenv.Command {
			return testenv.Command{Dir: dir, Env: []string{
				"HOST=127.0.0.1", "PORT=" + port, "CODE=" + userpool.EmulatorCode,
				"NODE_PATH=" + a.modules, "NODE_OPTIONS=--require ./" + inMemoryFile,
			}}
		})
		return err
	})
	starting.Go(func() (err error) {
		ses, a.sesURL, err = a.startNode(ctx, "aws-ses-v2-local/dist/cli.js", func(port string) testenv.Command {
			return testenv.Command{Args: []string{"--host", "127.0.0.1", "--port", port}}
		})
		return err
	})
	err = starting.Wait()
	for _, process := range []*testenv.Process{dynamo, cognito, ses} {
		if process != nil {
			a.onClose(process.Stop)
		}
	}
	return err
}

// cognito-local writes all accounts to its file on every change, so a long run
// would slow down with the square of their number. It never reads the file back.
const (
	inMemoryFile   = "in-memory.cjs"
	inMemoryScript = `require("stormdb").prototype.save = async () => {};`
)

// cognitoFolder makes cognito-local's working folder. Its configuration gives
// tokens the issuer that the template's authorizer expects.
func cognitoFolder() (string, error) {
	dir, err := os.MkdirTemp("", "signoff-rehearsal-")
	if err != nil {
		return "", err
	}
	if err := os.Mkdir(filepath.Join(dir, ".cognito"), 0o700); err != nil {
		return "", err
	}
	config := fmt.Sprintf(`{"TokenConfig": {"IssuerDomain": %q}, "UserPoolDefaults": {"UsernameAttributes": []}}`, template.Issuers)
	return dir, errors.Join(
		os.WriteFile(filepath.Join(dir, ".cognito", "config.json"), []byte(config), 0o600),
		os.WriteFile(filepath.Join(dir, inMemoryFile), []byte(inMemoryScript), 0o600),
	)
}

// startNode runs an npm package's script on a free port, with none of this
// process's environment, and returns its URL.
func (a *assembly) startNode(ctx context.Context, script string, command func(port string) testenv.Command) (*testenv.Process, string, error) {
	path, err := testenv.FindModule(script)
	if err != nil {
		return nil, "", err
	}
	port, err := testenv.FreePort()
	if err != nil {
		return nil, "", err
	}
	c := command(strconv.Itoa(port))
	c.Path, c.Args = a.node, append([]string{path}, c.Args...)
	c.Env = append(c.Env, "PATH="+os.Getenv("PATH"), "AWS_EC2_METADATA_DISABLED=true")
	process, err := testenv.Start(c)
	if err != nil {
		return nil, "", err
	}
	if err := process.WaitForPort(ctx, port); err != nil {
		return process, "", fmt.Errorf("start %s: %w", script, err)
	}
	return process, "http://127.0.0.1:" + strconv.Itoa(port), nil
}
