package demo

import "github.com/signoff-pm/signoff/internal/cli/client"

const boardKey = "WEB"

func (p *play) board() client.Path { return p.org().Project(boardKey) }

// createBoard makes a running project with tasks at every stage.
func (p *play) createBoard() {
	asAnn, asManager := p.as[ann.username], p.as["farah"]
	must(asAnn.CreateProject(p.ctx, p.org(), client.Plan{
		Key: boardKey, Name: "Website relaunch", Dates: p.days(-21, 45),
		Description: "A faster site in the new look, on which people find the prices.",
	}))
	for _, who := range everyone {
		if who.projectRole != "" {
			must(asAnn.AddMember(p.ctx, p.board(), who.username, who.projectRole))
		}
	}

	tasks := map[string]client.Path{}
	for _, ph := range backlog {
		plan := client.Plan{Name: ph.name, Dates: p.days(ph.start, ph.due)}
		phasePath := p.board().Sub("phases", must(asManager.CreatePhase(p.ctx, p.board(), plan)).ID)
		for _, c := range ph.collections {
			plan.Name = c.name
			id := must(asManager.CreateCollection(p.ctx, phasePath, plan)).ID
			for _, t := range c.tasks {
				tasks[t.title] = p.addTask(p.as[c.owner], id, ph.start, t)
			}
		}
	}
	p.assignToGroup()
	p.addEachOutcome()
	p.discuss(tasks["Design the pricing page"], tasks["Build the navigation"])
	p.arrange(tasks["Write the launch post"], tasks["Switch the domain over"])
}

// addTask makes a task and takes it to its stage.
func (p *play) addTask(owner client.Client, collectionID string, start int, t task) client.Path {
	fields := client.NewTask{
		Title: t.title, Description: t.description, Priority: t.priority, Points: t.points,
		Labels: []string{t.label}, CollectionID: collectionID, Dates: p.days(start, t.due),
	}
	if t.assignee != "" {
		fields.Assignees = []string{t.assignee}
	}
	path := p.board().Task(must(owner.CreateTask(p.ctx, p.board(), fields)).Number)

	assignee := p.as[t.assignee]
	if t.stage >= started {
		must(assignee.SetStatus(p.ctx, path, "in_progress"))
	}
	var report client.Path
	if t.stage >= reported {
		report = path.Sub("reports", must(assignee.Report(p.ctx, path, "Ready for review", t.report)).ID)
	}
	if t.stage == rejected {
		must(owner.Reject(p.ctx, report, t.reason))
	}
	if t.stage == done {
		must(owner.Act(p.ctx, report, "approve"))
		must(owner.Act(p.ctx, path, "complete"))
	}
	p.expectStatus(path, statuses[t.stage])
	return path
}

// assignToGroup assigns a task to a group, and moves two of its people down to subtasks.
func (p *play) assignToGroup() {
	lead := p.as["diego"]
	group := must(lead.CreateGroup(p.ctx, p.org(), "Web team", "bob", "emi", "zoe"))
	parent := p.board().Task(must(lead.CreateTask(p.ctx, p.board(), client.NewTask{
		Title: "Test on real devices", Description: "Every page, before the launch.",
		Points: 5, Labels: []string{"frontend", "testing"}, GroupID: group.ID, Dates: p.days(14, 35),
	})).Number)
	must(lead.CreateSubtask(p.ctx, parent, client.NewTask{Title: "Test on phones", Assignees: []string{"emi"}}))
	must(lead.CreateSubtask(p.ctx, parent, client.NewTask{Title: "Test on slow networks", Assignees: []string{"bob"}}))
}

func (p *play) discuss(pricing, navigation client.Path) {
	asked := must(p.as["vera"].Comment(p.ctx, pricing, "@emi, will the **yearly** price show first? Sales would like that.", ""))
	must(p.as["emi"].Comment(p.ctx, pricing, "It can. @farah, is that your call?", asked.ID))
	must(p.as["farah"].Comment(p.ctx, pricing, "Yearly first, please. Telling @ann so that she knows.", asked.ID))
	must(p.as["bob"].Comment(p.ctx, navigation, "@diego this is ready. The breakpoint is `@media (width < 48rem)`.", ""))
}
