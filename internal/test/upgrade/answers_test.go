package upgrade_test

import (
	"slices"

	"github.com/tidwall/gjson"

	"github.com/signoff-pm/signoff/internal/cli/client"
	"github.com/signoff-pm/signoff/internal/test/released"
)

// answer is what Ann read at a path.
type answer struct {
	path client.Path
	body gjson.Result
}

// readEverything reads what no worker changes: the organization's lists, and each project with its
// tasks, reports and comments.
func (s *server) readEverything(of *team) (answers []answer) {
	read := func(path client.Path) gjson.Result {
		answers = append(answers, answer{path, s.get(s.t, "ann", path)})
		return answers[len(answers)-1].body
	}
	for _, list := range []string{"members", "invites", "api-keys", "webhooks"} {
		read(acme.Sub(list))
	}
	for _, p := range of.projects {
		for _, path := range []client.Path{p.path, p.path.Sub("members"), p.path.Sub("phases"), p.path.Sub("phases", p.phase, "collections")} {
			read(path)
		}
		for _, task := range s.list(s.t, "ann", p.path.Sub("tasks")).Array() {
			answers = append(answers, answer{p.path.Task(int(task.Get("number").Int())), task})
		}
		for _, report := range s.list(s.t, "ann", p.path.Sub("reports")).Array() {
			answers = append(answers, answer{p.path.Task(int(report.Get("taskNumber").Int())).Sub("reports", report.Get("id").Str), report})
		}
	}
	for _, f := range of.stored {
		if !slices.ContainsFunc(answers, func(a answer) bool { return a.path == f.path }) {
			read(f.path)
		}
	}
	return answers
}

// checkAnswers holds today's answers to release 1's. They may have more fields, and allow more.
func (s *server) checkAnswers(old []answer) {
	for _, want := range old {
		value := want.body.Value()
		released.ForgetUnstored(value)
		released.Holds(s.t, string(want.path)+" ", value, s.get(s.t, "ann", want.path).Value())
	}
}
