package model

import "strconv"

// offers adds that allowedActions names a step exactly if it would succeed.
func (f Facts) offers(steps map[string]*Step) Facts {
	for action, s := range steps {
		path := `allowedActions.#(=="` + action + `")`
		if len(s.refusals) == 0 {
			f[path] = action
		} else if !s.Allowed() {
			f[path] = ""
		}
	}
	return f
}

func (w *World) showsProject(s *Step, p *project) *Step {
	s.facts = func() Facts {
		me := s.Actor
		steps := map[string]*Step{
			"update": w.editProject(me, p, p.root.name, p.mode, p.root.dates), "delete": w.deleteProject(me, p, true),
			"archive": w.archive(me, p), "unarchive": w.unarchive(me, p), "transfer": w.transfer(me, p, p.owner),
			"createPhase": w.createSection(me, p.root, dates{}), "createTask": w.createTask(me, p.root, &node{}, nil),
		}
		for verb := range lifecycle {
			steps[verb] = w.moveProject(me, p, verb)
		}
		return Facts{
			"name": p.root.name, "mode": p.mode, "status": p.status, "archived": strconv.FormatBool(p.archived),
			"startDate": p.root.start, "dueDate": p.root.due, "owner.username": p.owner, "role": p.role(me),
		}.offers(steps)
	}
	return s
}

func (w *World) showsSection(s *Step, n *node) *Step {
	s.facts = func() Facts {
		me := s.Actor
		return Facts{"startDate": n.start, "dueDate": n.due, "owner.username": n.owner, "phaseId": n.parent.id}.offers(map[string]*Step{
			"update": w.redateSection(me, n, n.dates), "delete": w.deleteSection(me, n),
			"complete": w.completeSection(me, n), "reopen": w.reopenSection(me, n),
		})
	}
	return s
}

func (w *World) showsTask(s *Step, t *node) *Step {
	s.facts = func() Facts {
		me := s.Actor
		f := Facts{
			"title": t.name, "status": t.status(), "locked": strconv.FormatBool(t.locked), "owner.username": t.owner,
			"points": strconv.Itoa(t.points), "priority": t.priority, "startDate": t.start, "dueDate": t.due,
			"collectionId": t.parent.id, "parentNumber": "",
			"assignees.#.username": Set(those(t.assignees(), func(user string) bool { return user == me || t.project.role(me) != "guest" })),
		}
		if t.subtask() {
			f["collectionId"], f["parentNumber"] = t.parent.parent.id, t.parent.id
		}
		return f.offers(map[string]*Step{
			"update": w.editTask(me, t, *t), "delete": w.deleteTask(me, t), "assign": w.assign(me, t, nil),
			"complete": w.completeTask(me, t), "reopen": w.reopenTask(me, t), "lock": w.lock(me, t), "unlock": w.unlock(me, t),
			"createSubtask": w.createTask(me, t, &node{}, nil), "createReport": w.handIn(me, t), "comment": w.commentOnTask(me, t),
		})
	}
	return s
}

func (w *World) showsReport(s *Step, r *report) *Step {
	s.facts = func() Facts {
		me := s.Actor
		return Facts{"status": r.status, "author.username": r.author, "content": r.content}.offers(map[string]*Step{
			"update": w.editReport(me, r, r.content), "delete": w.deleteReport(me, r),
			"approve": w.approve(me, r), "reject": w.reject(me, r), "comment": w.commentOnReport(me, r),
		})
	}
	return s
}
