package model

import "slices"

// operation is a kind of step, and how to make one up.
type operation struct {
	name   string
	weight int
	make   maker
}

type maker func(w *World, actor string) *Step

func on[T any](things func(*World) []T, step func(*World, string, T) *Step) maker {
	return func(w *World, actor string) *Step {
		return some(w, things(w), func(thing T) *Step { return step(w, actor, thing) })
	}
}

func anOrg(w *World) []*org        { return w.orgs }
func aProject(w *World) []*project { return w.projects }
func aTask(w *World) []*node       { return w.nodes(taskLevel) }
func aSection(w *World) []*node    { return w.nodes(phaseLevel, collectionLevel) }
func aReport(w *World) []*report   { return slices.Concat(mapped(w.projects, (*project).reports)...) }

func at(levels ...level) func(*World) []*node {
	return func(w *World) []*node { return w.nodes(levels...) }
}

func moves(verb string) maker {
	return on(aProject, func(w *World, actor string, p *project) *Step { return w.moveProject(actor, p, verb) })
}

// repairs fill a project with people, and get it going again.
var repairs = []operation{
	{"add member", 6, on(anOrg, func(w *World, a string, o *org) *Step {
		return w.addMember(a, o, w.person(), pick(w, joiningRoles))
	})},
	{"add to project", 5, on(aProject, func(w *World, a string, p *project) *Step {
		return w.addToProject(a, p, w.worker(), pick(w, projectRoles))
	})},
	{"restore organization", 8, on(anOrg, (*World).restoreOrg)},
	{"restore project", 6, on(aProject, (*World).restoreProject)},
	{"unarchive", 6, on(aProject, (*World).unarchive)},
	{"start project", 6, moves("start")},
	{"resume project", 6, moves("resume")},
	{"reopen project", 6, moves("reopen")},
}

// work is what the API key does too.
var work = []operation{
	{"create task", 16, on(at(projectLevel, collectionLevel), (*World).newTask)},
	{"create subtask", 14, on(aTask, (*World).newTask)},
	{"edit task", 10, on(aTask, (*World).changeTask)},
	{"move task", 10, on(aTask, (*World).moveTask)},
	{"set status", 8, on(aTask, func(w *World, a string, t *node) *Step { return w.setStatus(a, t, pick(w, statuses)) })},
	{"complete task", 24, on(aTask, (*World).completeTask)},
	{"waive", 3, on(aTask, (*World).waive)},
	{"cancel", 3, on(aTask, (*World).cancel)},
	{"transfer task", 6, on(aTask, func(w *World, a string, t *node) *Step { return w.transferTask(a, t, w.worker()) })},
	{"name reviewers", 10, on(aTask, func(w *World, a string, t *node) *Step { return w.nameReviewers(a, t, w.people(0)) })},
	{"list assignees", 3, on(aTask, (*World).listAssignees)},
	{"list reviews", 5, (*World).listReviews},
	{"reopen task", 12, on(aTask, (*World).reopenTask)},
	{"lock", 4, on(aTask, (*World).lock)},
	{"unlock", 8, on(aTask, (*World).unlock)},
	{"delete task", 7, on(aTask, (*World).deleteTask)},
	{"assign", 14, on(aTask, func(w *World, a string, t *node) *Step { return w.assign(a, t, w.people(1)) })},
	{"unassign", 5, on(aTask, func(w *World, a string, t *node) *Step { return w.unassign(a, t, w.worker()) })},

	{"hand in", 40, on(aTask, (*World).handIn)},
	{"edit report", 4, on(aReport, func(w *World, a string, r *report) *Step {
		return w.editReport(a, r, pick(w, []string{"Done", "Redone"}))
	})},
	{"delete report", 3, on(aReport, (*World).deleteReport)},
	{"approve", 45, on(aReport, func(w *World, a string, r *report) *Step { return w.approve(a, r, w.oneIn(2)) })},
	{"revoke", 5, on(aReport, (*World).revoke)},
	{"reject", 6, on(aReport, (*World).reject)},
	{"comment on task", 2, on(aTask, (*World).commentOnTask)},
	{"comment on report", 2, on(aReport, (*World).commentOnReport)},

	{"read project", 4, on(aProject, (*World).readProject)},
	{"read task", 14, on(aTask, (*World).readTask)},
	{"read report", 8, on(aReport, (*World).readReport)},
	{"list tasks", 3, on(aProject, (*World).listTasks)},
	{"list phases", 3, on(aProject, (*World).listPhases)},
	{"list reports", 3, on(aProject, (*World).listReports)},
}

var operations = slices.Concat(repairs, work, []operation{
	{"create organization", 1, func(w *World, _ string) *Step { return w.createOrg(w.person(), pick(w, slugs)) }},
	{"edit organization", 2, on(anOrg, func(w *World, a string, o *org) *Step {
		return w.setProjectCreation(a, o, pick(w, []string{"members", "admins"}))
	})},
	{"delete organization", 1, on(anOrg, (*World).deleteOrg)},
	{"set organization role", 6, on(anOrg, func(w *World, a string, o *org) *Step {
		return w.setOrgRole(a, o, w.person(), pick(w, joiningRoles))
	})},
	{"remove member", 4, on(anOrg, func(w *World, a string, o *org) *Step { return w.removeMember(a, o, w.person()) })},
	{"set platform role", 4, func(w *World, a string) *Step {
		return w.setPlatformRole(a, w.person(), pick(w, []string{"user", "user", "user", "readonly"}))
	}},

	{"create project", 1, on(anOrg, (*World).newProject)},
	{"edit project", 6, on(aProject, (*World).changeProject)},
	{"pause project", 1, moves("pause")},
	{"complete project", 3, moves("complete")},
	{"close project", 1, moves("close")},
	{"archive", 1, on(aProject, (*World).archive)},
	{"delete project", 1, on(aProject, func(w *World, a string, p *project) *Step { return w.deleteProject(a, p, w.oneIn(2)) })},
	{"transfer", 2, on(aProject, func(w *World, a string, p *project) *Step { return w.transfer(a, p, w.person()) })},
	{"set project role", 6, on(aProject, func(w *World, a string, p *project) *Step {
		return w.setProjectRole(a, p, w.person(), pick(w, projectRoles))
	})},
	{"remove from project", 5, on(aProject, func(w *World, a string, p *project) *Step { return w.removeFromProject(a, p, w.person()) })},

	{"create phase", 12, on(at(projectLevel), (*World).newSection)},
	{"create collection", 16, on(at(phaseLevel), (*World).newSection)},
	{"redate section", 8, on(aSection, func(w *World, a string, n *node) *Step {
		return w.redateSection(a, n, w.dates(pick(w, []level{n.level, taskLevel})))
	})},
	{"complete section", 10, on(aSection, (*World).finishSection)},
	{"reopen section", 7, on(aSection, (*World).reopenSection)},
	{"delete section", 2, on(aSection, (*World).deleteSection)},

	{"create key", 20, on(anOrg, func(w *World, a string, o *org) *Step { return w.createKey(a, o, pick(w, []string{"admin", "member"})) })},
	{"turn key off", 1, func(w *World, a string) *Step { return w.switchKey(a, false) }},
	{"turn key on", 5, func(w *World, a string) *Step { return w.switchKey(a, true) }},
	{"set policy", 5, on(aProject, func(w *World, a string, p *project) *Step { return w.setPolicy(a, p, w.policy()) })},
	{"list project members", 2, on(aProject, (*World).listProjectMembers)},
	{"wait", 7, (*World).wait},
})
