// Package testenv finds and runs the outside tools that some tests need: Node,
// Java, an S3 server and the npm packages pinned in .tools.
//
// Those tests run only with SIGNOFF_TEST_TOOLS=1, which make test sets, so that
// plain go test stays quick and needs only Go. A missing tool then skips a
// test, or fails it if CI=true. Each helper that takes a test has a counterpart that
// returns an error.
package testenv

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
)

// ErrMissing means that a tool is not installed. The error says how to get it.
var ErrMissing = errors.New("a tool is missing")

// Enabled reports whether tests that need outside tools were asked for.
func Enabled() bool { return os.Getenv("SIGNOFF_TEST_TOOLS") == "1" }

// Require skips a test unless outside tools were asked for.
func Require(t testing.TB) {
	t.Helper()
	if !Enabled() {
		t.Skip("needs outside tools: run make test, or set SIGNOFF_TEST_TOOLS=1")
	}
}

// Check ends a test on an error. ErrMissing only skips it, unless CI=true.
func Check(t testing.TB, err error) {
	t.Helper()
	if errors.Is(err, ErrMissing) && os.Getenv("CI") != "true" {
		t.Skip(err)
	}
	if err != nil {
		t.Fatal(err)
	}
}

// Node returns the path of node.
func Node(t testing.TB) string {
	t.Helper()
	return need(t, FindNode)
}

// Program returns the path of a program that goes by its own name.
func Program(t testing.TB, name string) string {
	t.Helper()
	return need(t, func() (string, error) { return findCommand(name, name) })
}

// Module returns the path of a package or file under .tools/node_modules.
func Module(t testing.TB, name string) string {
	t.Helper()
	return need(t, func() (string, error) { return FindModule(name) })
}

func need(t testing.TB, find func() (string, error)) string {
	t.Helper()
	Require(t)
	path, err := find()
	Check(t, err)
	return path
}

// FindNode returns the path of node. ErrMissing.
func FindNode() (string, error) { return findCommand("node", "Node.js 20 or later") }

// FindJava returns the path of java. ErrMissing.
func FindJava() (string, error) { return findCommand("java", "Java 17 or later") }

func findCommand(name, product string) (string, error) {
	path, err := exec.LookPath(name)
	if err != nil {
		return "", fmt.Errorf("%w: install %s, so that %s is on the PATH", ErrMissing, product, name)
	}
	return path, nil
}

// FindModule returns the path of a package or file under .tools/node_modules. ErrMissing.
func FindModule(name string) (string, error) {
	root, err := Root()
	if err != nil {
		return "", err
	}
	path := filepath.Join(root, ".tools", "node_modules", filepath.FromSlash(name))
	if _, err := os.Stat(path); err != nil {
		return "", fmt.Errorf("%w: install Node.js 20 or later and run npm ci in .tools, to get %s", ErrMissing, name)
	}
	return path, nil
}

// Root returns the repository's top folder, found from the working directory.
func Root() (string, error) {
	dir, err := os.Getwd()
	if err != nil {
		return "", err
	}
	for {
		if _, err := os.Stat(filepath.Join(dir, "go.mod")); err == nil {
			return dir, nil
		}
		parent := filepath.Dir(dir)
		if parent == dir {
			return "", errors.New("no go.mod above the working directory: run this inside the repository")
		}
		dir = parent
	}
}
