// Package iam decides whether a role of the template may make a call, by asking
// iam-simulate.
package iam

import (
	"bufio"
	"context"
	_ "embed"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"os/exec"
	"strings"
	"sync"

	"github.com/signoff-pm/signoff/internal/test/rehearsal/template"
)

//go:embed simulate.cjs
var script string

// Need is one permission that a call requires.
type Need struct {
	Action, Resource string
	FromAddress      string // the ses:FromAddress condition key
}

func (n Need) String() string { return n.Action + " on " + n.Resource }

// Simulator keeps one Node process, and asks it each question once.
type Simulator struct {
	process   *exec.Cmd
	questions io.WriteCloser
	answers   *bufio.Reader
	policies  map[string][]json.RawMessage // by role name

	mu       sync.Mutex
	verdicts map[roleNeed]bool
}

type roleNeed struct {
	role string
	need Need
}

// Start reads the template's policies and starts Node, which finds
// iam-simulate in the folder of modules.
func Start(ctx context.Context, node, modules string, t *template.Template) (*Simulator, error) {
	policies, err := template.All[template.Policy](t)
	if err != nil {
		return nil, err
	}
	s := &Simulator{policies: map[string][]json.RawMessage{}, verdicts: map[roleNeed]bool{}}
	for _, policy := range policies {
		for _, role := range policy.Roles {
			s.policies[role] = append(s.policies[role], policy.PolicyDocument)
		}
	}

	s.process = exec.CommandContext(ctx, node, "-e", script)
	s.process.Env = []string{"NODE_PATH=" + modules}
	s.process.Stderr = os.Stderr
	if s.questions, err = s.process.StdinPipe(); err != nil {
		return nil, err
	}
	answers, err := s.process.StdoutPipe()
	if err != nil {
		return nil, err
	}
	s.answers = bufio.NewReader(answers)
	return s, s.process.Start()
}

// Allows reports whether the role of an ARN has a permission. An unsigned
// call has no role, and no permissions.
func (s *Simulator) Allows(role string, need Need) (bool, error) {
	if role == "" {
		return false, nil
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	if allowed, known := s.verdicts[roleNeed{role, need}]; known {
		return allowed, nil
	}

	keys := map[string]string{}
	if need.FromAddress != "" {
		keys["ses:FromAddress"] = need.FromAddress
	}
	err := json.NewEncoder(s.questions).Encode(struct {
		Role     string            `json:"role"`
		Account  string            `json:"account"`
		Action   string            `json:"action"`
		Resource string            `json:"resource"`
		Context  map[string]string `json:"context"`
		Policies []json.RawMessage `json:"policies"`
	}{role, template.Account, need.Action, need.Resource, keys, s.policies[template.NameIn(role)]})
	if err != nil {
		return false, fmt.Errorf("iam-simulate: %w", err)
	}
	verdict, err := s.answers.ReadString('\n')
	if err != nil {
		return false, fmt.Errorf("iam-simulate: %w", err)
	}
	verdict = strings.TrimSpace(verdict)
	if verdict != "Allowed" && !strings.HasSuffix(verdict, "Denied") {
		return false, fmt.Errorf("iam-simulate could not judge %s: %s", need, verdict)
	}
	s.verdicts[roleNeed{role, need}] = verdict == "Allowed"
	return verdict == "Allowed", nil
}

// Close ends the Node process.
func (s *Simulator) Close() {
	_ = s.questions.Close()
	_ = s.process.Wait() // it may have been killed with its context
}
