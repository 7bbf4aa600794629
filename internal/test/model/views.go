package model

import (
	"strconv"
	"strings"
)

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
		stricter := p.policy
		stricter.everyTask = !stricter.everyTask
		steps["updateReviewPolicy"] = w.setPolicy(me, p, stricter)
		for verb := range lifecycle {
			steps[verb] = w.moveProject(me, p, verb)
		}
		return Facts{
			"name": p.root.name, "mode": p.mode, "status": p.status, "archived": strconv.FormatBool(p.archived),
			"startDate": p.root.start, "dueDate": p.root.due, "owner.username": p.owner, "role": p.role(me),
			"planAhead": strconv.FormatBool(p.planAhead), "reviewPolicy.approvals": strconv.Itoa(p.approvals),
			"reviewPolicy.everyTask": strconv.FormatBool(p.everyTask), "reviewPolicy.remindAfterDays": strconv.Itoa(p.remindAfterDays),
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
			"signOff.outcome": t.outcome, "signOff.by.username": t.signedBy, "reviewers.#.username": Set(t.reviewerNames()),
			"editableFields":       Set(w.editableFields(me, t)),
			"assignees.#.username": Set(filter(t.assignees(), func(user string) bool { return user == me || t.project.role(me) != "guest" })),
		}
		if t.subtask() {
			f["collectionId"], f["parentNumber"] = t.parent.parent.id, t.parent.id
		}
		return f.offers(map[string]*Step{
			"update": w.editTask(me, t, *t), "delete": w.deleteTask(me, t), "assign": w.assign(me, t, nil),
			"complete": w.completeTask(me, t), "reopen": w.reopenTask(me, t), "lock": w.lock(me, t), "unlock": w.unlock(me, t),
			"createSubtask": w.createTask(me, t, &node{}, nil), "createReport": w.handIn(me, t), "comment": w.commentOnTask(me, t),
			"waive": w.waive(me, t), "cancel": w.cancel(me, t), "transfer": w.transferTask(me, t, me),
		})
	}
	return s
}

func (w *World) editableFields(me string, t *node) (fields []string) {
	if !w.editTask(me, t, *t).Allowed() {
		return nil
	}
	for field, editable := range map[string]bool{
		"title description reportFormat points startDate": !t.frozen(), "priority labels dueDate": true,
		"collectionId": !t.subtask(), "reviewers": t.runBy(me),
	} {
		if editable {
			fields = append(fields, strings.Fields(field)...)
		}
	}
	return fields
}

func (w *World) showsReport(s *Step, r *report) *Step {
	s.facts = func() Facts {
		me := s.Actor
		asked, stalled := w.waitingOn(r)
		return Facts{
			"status": r.status, "author.username": r.author, "content": r.content,
			"approvalsRequired": strconv.Itoa(r.required), "waitingOn.#.username": Set(asked), "stalled": strconv.FormatBool(stalled),
			"approvals.#.by.username":             Set(mapped(r.approvals, func(a approval) string { return a.by })),
			"approvals.#.ownKey":                  Set(mapped(r.approvals, func(a approval) string { return strconv.FormatBool(a.ownKey) })),
			"[voidedAt,voidReason].#(%\"?*\")#|#": map[bool]string{false: "0", true: "2"}[r.voided],
		}.offers(map[string]*Step{
			"update": w.editReport(me, r, r.content), "delete": w.deleteReport(me, r),
			"approve": w.approve(me, r, false), "reject": w.reject(me, r), "revoke": w.revoke(me, r), "comment": w.commentOnReport(me, r),
		})
	}
	return s
}
