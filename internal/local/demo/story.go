package demo

import "github.com/signoff-pm/signoff/internal/cli/client"

const storyPlayed = `
Played the demo through the public API. Ann invited Bob and gave him a task. She
rejected his first report, approved the second and signed the project BRAND off,
level by level. Their team is now at work on the project WEB.
`

// story takes one task from an invite to a signed-off project.
func (p *play) story() {
	p.as[bob.username] = p.join(bob)
	asAnn := p.as[ann.username]

	project := p.org().Project("BRAND")
	created := must(asAnn.CreateProject(p.ctx, p.org(), client.Plan{
		Key: "BRAND", Name: "Brand refresh", Description: "A new look, ahead of the new website.", Dates: p.days(-30, 7),
	}))
	expect("the new project's status", created.Status, "in_progress")
	must(asAnn.AddMember(p.ctx, project, bob.username, "contributor"))
	phase := project.Sub("phases",
		must(asAnn.CreatePhase(p.ctx, project, client.Plan{Name: "Identity", Dates: p.days(-30, 5)})).ID)
	logo := must(asAnn.CreateCollection(p.ctx, phase, client.Plan{Name: "Logo", Dates: p.days(-14, 5)}))
	collection := project.Sub("collections", logo.ID)

	assigned := must(asAnn.CreateTask(p.ctx, project, client.NewTask{
		Title:        "Draw the new logo",
		Description:  "One mark that works on a billboard and in a browser tab.",
		ReportFormat: "The files, and how the mark looks at its smallest.",
		Priority:     "high", Points: 5, CollectionID: logo.ID, Assignees: []string{bob.username}, Dates: p.days(-7, 3),
	}))
	expect("the task's key", assigned.Key, "BRAND-1")
	expect("the task's assignee", usernames(assigned.Assignees), bob.username)
	task := project.Task(assigned.Number)

	const question = "can you have a first draft ready this week?"
	comment := must(asAnn.Comment(p.ctx, task, "@bob, "+question, ""))
	expect("who is mentioned", usernames(comment.Mentions), bob.username)
	p.expectMail(bob, question)

	must(asAnn.Attach(p.ctx, task, must(asAnn.Upload(p.ctx, project, brief))))
	p.review(project, task)

	// Nothing completes while anything under it is open.
	levels := []client.Path{task, collection, phase, project}
	for i, level := range levels {
		for _, above := range levels[i+1:] {
			p.expectRefusal(asAnn, above, "complete", "open_children")
		}
		must(asAnn.Act(p.ctx, level, "complete"))
	}
	p.expectStatus(task, "done")
	p.expectStatus(project, "completed")
}

// review has Bob report until Ann approves.
func (p *play) review(project, task client.Path) {
	asAnn, asBob := p.as[ann.username], p.as[bob.username]
	p.expectRefusal(asAnn, task, "complete", "reports_missing")

	first := must(asBob.Report(p.ctx, task, "First draft", "A tick inside a circle.", must(asBob.Upload(p.ctx, project, logo("logo-1.png", true)))))
	p.expectStatus(task, "under_review")
	p.expectRefusal(asAnn, task, "complete", "report_pending")
	p.expectMail(ann, "Draw the new logo")

	const reason = "The circle closes up at 16 pixels. Try the tick on its own."
	expect("the first report", must(asAnn.Reject(p.ctx, task.Sub("reports", first.ID), reason)).Status, "rejected")
	p.expectMail(bob, reason)
	p.expectStatus(task, "in_progress")

	drawing := logo("logo-2.png", false)
	upload := must(asBob.Upload(p.ctx, project, drawing))
	second := task.Sub("reports", must(asBob.Report(p.ctx, task, "Second draft", "The tick on its own. It is clear down to 12 pixels.", upload)).ID)
	p.expectEvidence(second, upload, drawing)
	read := must(client.Get[client.Report](p.ctx, asAnn, second))
	expect("the second report", must(asAnn.Act(p.ctx, second, "approve")).Status, "approved")
	for _, approval := range must(client.Get[client.Record](p.ctx, asAnn, task.Sub("sign-off"))).Approvals {
		expect("the digest in the record", approval.Digest, read.Digest)
	}
}

func (p *play) expectStatus(of client.Path, want string) {
	expect("the status of "+string(of), must(client.Get[client.Resource](p.ctx, p.as[ann.username], of)).Status, want)
}
