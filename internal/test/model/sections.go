package model

import "net/http"

// createSection makes a phase under a project, or a collection under a phase.
func (w *World) createSection(actor string, parent *node, d dates) *Step {
	p := parent.project
	n := &node{project: p, level: phaseLevel, name: "Plan", owner: actor, dates: d}
	if parent.level == phaseLevel {
		n.level = collectionLevel
	}
	plural := "/" + string(n.level) + "s"
	s := w.asManager(create(actor, parent.path+plural, d.into(Body{"name": n.name}), string(n.level)+".created"), p)
	s.planning(parent).within(parent, d)
	s.apply = func(id string) {
		n.id, n.path = id, p.path()+plural+"/"+id
		n.attach(parent)
	}
	return w.showsSection(s, n)
}

func (w *World) redateSection(actor string, n *node, d dates) *Step {
	s := w.asManager(request(actor, http.MethodPatch, n.path, d.over(n.dates, Body{}), string(n.level)+".updated"), n.project)
	s.planning(n).redate(n, d)
	s.changes(d != n.dates)
	s.apply = func(string) { n.dates = d }
	return w.showsSection(s, n)
}

func (w *World) completeSection(actor string, n *node) *Step {
	s := w.asManager(act(actor, n.path+"/complete", string(n.level)+".completed"), n.project)
	s.running(n).nothingOpen(n)
	s.apply = func(string) { n.done = true }
	return w.showsSection(s, n)
}

func (w *World) reopenSection(actor string, n *node) *Step {
	s := w.asManager(act(actor, n.path+"/reopen", string(n.level)+".reopened"), n.project)
	s.running(n.parent).refuse(!n.done, wrongMove, "open")
	s.apply = func(string) { n.done = false }
	return w.showsSection(s, n)
}

func (w *World) deleteSection(actor string, n *node) *Step {
	s := w.asManager(request(actor, http.MethodDelete, n.path, nil, string(n.level)+".deleted"), n.project)
	s.planning(n).refuse(len(n.children) > 0, notEmpty, "has children")
	s.apply = func(string) { n.detach() }
	return s
}
