package stress

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/signoff-pm/signoff/internal/test/apitest"
)

const reviewed = "409 already_reviewed"

var reportBody = Map{"title": "Draft", "content": "It is done."}

// reported makes a task of ann's with a pending report of bob's.
func (s *stage) reported() (task, report apitest.Thing) {
	task = s.project().Task(Map{"assignees": List{s.bob}})
	return task, s.bob.Report(task)
}

func (s *stage) approve(report apitest.Thing, second string) side {
	return side{send: post(s.ann, report.Path+"/approve", nil), first: "200 report.approved", second: second}
}

func (s *stage) complete(task apitest.Thing, second string) side {
	return side{send: post(s.ann, task.Path+"/complete", nil), first: "200 task.completed", second: second}
}

func (s *stage) assign(task apitest.Thing, who *apitest.Person, second string) side {
	return side{send: post(s.ann, task.Path+"/assignees", Map{"users": List{who}}), first: "200 task.assigned", second: second}
}

func (s *stage) report(task apitest.Thing, second string) side {
	return side{send: post(s.bob, task.Path+"/reports", reportBody), first: "201 report.created", second: second}
}

func (s *stage) edit(report apitest.Thing, second string) side {
	return side{send: patch(s.bob, report.Path, Map{"content": "Other words."}), first: "200 report.updated", second: second}
}

func TestRacesOverReports(t *testing.T) {
	races{
		"approve, reject": func(s *stage) race {
			_, report := s.reported()
			return race{
				a: s.approve(report, reviewed),
				b: side{send: post(s.ann, report.Path+"/reject", Map{"reason": "No."}), first: "200 report.rejected", second: reviewed},
				after: func(approval, _ *Response) {
					assert.Equal(s.T(), approval.Status == 200, s.ann.Get(report.Path).Str("status") == "approved")
				},
			}
		},
		"approve what was read, edit": func(s *stage) race {
			_, report := s.reported()
			reader := s.ann.With("If-Match", s.ann.Get(report.Path).ETag())
			return race{
				a: side{send: post(reader, report.Path+"/approve", nil), first: "200 report.approved", second: "412 version_mismatch"},
				b: s.edit(report, reviewed),
			}
		},
		"approve whatever is there, edit": func(s *stage) race {
			_, report := s.reported()
			return race{a: s.approve(report, ""), b: s.edit(report, reviewed), after: func(approval, _ *Response) {
				s.ann.Get(report.Path).Has("status", "approved").Has("content", approval.Str("content"))
			}}
		},
		"approve, delete the report": func(s *stage) race {
			_, report := s.reported()
			return race{a: s.approve(report, "404 not_found"), b: side{send: remove(s.bob, report.Path), first: "204 report.deleted", second: reviewed}}
		},
		"approve, unassign the author": func(s *stage) race {
			task, report := s.reported()
			return race{a: s.approve(report, reviewed), b: side{send: remove(s.ann, task.Path+"/assignees/"+s.bob.ID), first: "204 task.unassigned report.withdrawn", second: "204 task.unassigned"}}
		},
		"approve one report, hand in another": func(s *stage) race {
			task := s.project().Task(Map{"assignees": List{s.bob, s.cat}})
			return race{a: s.approve(s.cat.Report(task), ""), b: s.report(task, "")}
		},
		"edit a report, lock its task": func(s *stage) race {
			task, report := s.reported()
			return race{a: s.edit(report, "409 task_locked"), b: side{send: post(s.ann, task.Path+"/lock", nil), first: "200 task.locked"}}
		},
		"report twice": func(s *stage) race {
			task := s.project().Task(Map{"assignees": List{s.bob}})
			return race{a: s.report(task, "409 report_pending"), b: s.report(task, "409 report_pending")}
		},
		"report, delete the task": func(s *stage) race {
			p := s.project()
			task := p.Task(Map{"assignees": List{p.Join(s.bob, "contributor")}})
			return race{a: s.report(task, "404 not_found"), b: side{send: remove(s.ann, task.Path), first: "204 task.deleted", second: "409 has_reports"}}
		},
		"report, move down to a subtask": func(s *stage) race {
			task := s.project().Task(Map{"assignees": List{s.bob}})
			subtask := post(s.ann, task.Path+"/subtasks", Map{"title": "Part", "assignees": List{s.bob}})
			return race{a: s.report(task, "403 forbidden"), b: side{send: subtask, first: "201 task.created task.assignees_moved_down", second: "409 has_reports"}}
		},
		"comment on a report, complete its task": func(s *stage) race {
			task, report := s.reported()
			s.ann.Post(report.Path+"/approve", nil).Is(200, "report.approved")
			comment := post(s.bob, report.Path+"/comments", Map{"content": "One more thing."})
			return race{a: side{send: comment, first: "201 comment.created", second: "409 already_completed"}, b: s.complete(task, "")}
		},
	}.run(t)
}

func TestRacesOverTasks(t *testing.T) {
	races{
		"complete, report": func(s *stage) race {
			task := s.project(Map{"mode": "open"}).Task(Map{"assignees": List{s.bob}})
			return race{a: s.complete(task, "409 report_pending"), b: s.report(task, "409 already_completed")}
		},
		"complete, assign": func(s *stage) race {
			task := s.project().Task()
			return race{a: s.complete(task, "409 reports_missing"), b: s.assign(task, s.bob, "409 already_completed")}
		},
		"complete twice": func(s *stage) race {
			task := s.project().Task()
			return race{a: s.complete(task, "409 already_completed"), b: s.complete(task, "409 already_completed")}
		},
		"assign a new guest to two tasks": func(s *stage) race {
			p := s.project()
			return race{a: s.assign(p.Task(), s.bob, ""), b: s.assign(p.Task(), s.bob, ""), after: func(_, _ *Response) {
				s.bob.All(p.Path+"/tasks").Has("#.number", List{1, 2})
			}}
		},
		"delete a guest's task, assign them another": func(s *stage) race {
			p := s.project()
			deletion := side{send: remove(s.ann, p.Task(Map{"assignees": List{s.bob}}).Path), first: "204 task.deleted"}
			return race{a: deletion, b: s.assign(p.Task(), s.bob, ""), after: func(_, _ *Response) {
				s.bob.All(p.Path+"/tasks").Has("#.number", List{2})
			}}
		},
		"patch two fields": func(s *stage) race {
			task := s.project().Task()
			r := twice(patch(s.ann, task.Path, Map{"points": 8}), patch(s.ann, task.Path, Map{"priority": "high"}), "200 task.updated", "")
			r.after = func(_, _ *Response) { s.ann.Get(task.Path).Has("points", 8).Has("priority", "high").Has("version", 3) }
			return r
		},
		"patch one version twice": func(s *stage) race {
			task, reader := s.project().Task(), s.ann.With("If-Match", `"1"`)
			return twice(patch(reader, task.Path, Map{"points": 8}), patch(reader, task.Path, Map{"points": 5}), "200 task.updated", "412 version_mismatch")
		},
		"move into a column, drop the column": func(s *stage) race {
			p := s.project()
			task, usual := p.Task(), s.ann.Get(p.Path+"/workflow").Body
			s.ann.Put(p.Path+"/workflow", Map{"columns": columns(5)}).Is(200, "project.workflow_updated")
			const moved, dropped = "200 task.status_changed", "200 project.workflow_updated"
			return race{
				a: side{patch(s.ann, task.Path+"/status", Map{"columnId": "extra4"}), moved, "422 validation_failed", []string{moved}},
				b: side{func() *Response { return s.ann.Put(p.Path+"/workflow", usual) }, dropped, "409 not_empty", []string{dropped}},
				after: func(_, _ *Response) {
					column := s.ann.Get(task.Path).Str("columnId")
					s.ann.Get(p.Path+"/board").Has(`columns.#(id=="`+column+`").items.#.number`, List{task.Number})
				},
			}
		},
	}.run(t)
}

// columns returns the default workflow, with more columns for work in progress.
func columns(n int) []Map {
	usual := []string{"pending", "in_progress", "under_review", "done"}
	return many(n, func(i int) Map {
		if i < len(usual) {
			return Map{"id": usual[i], "name": usual[i], "status": usual[i]}
		}
		return Map{"id": numbered("extra", i), "name": "Extra", "status": "in_progress"}
	})
}
