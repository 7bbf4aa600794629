package demo

import "github.com/signoff-pm/signoff/internal/cli/client"

// addEachOutcome adds a task for each way of being done, and a report that waits for its second approval.
func (p *play) addEachOutcome() {
	lead, manager := p.as["diego"], p.as["farah"]
	add := func(task client.NewTask) client.Path {
		return p.board().Task(must(lead.CreateTask(p.ctx, p.board(), task)).Number)
	}
	handIn := func(who string, task client.Path, content string, evidence client.File) client.Path {
		upload := must(p.as[who].Upload(p.ctx, p.board(), evidence))
		return task.Sub("reports", must(p.as[who].Report(p.ctx, task, "Ready for review", content, upload)).ID)
	}

	hosting := add(client.NewTask{Title: "Move to the new host"})
	backups := p.board().Task(must(lead.CreateSubtask(p.ctx, hosting, client.NewTask{Title: "Restore a backup there", Assignees: []string{"bob"}})).Number)
	must(lead.ApproveAndComplete(p.ctx, handIn("bob", backups, "Last night's backup came up whole, in six minutes.", restoreLog)))
	p.expectOutcome(backups, "approved")
	must(lead.Act(p.ctx, hosting, "complete"))
	p.expectOutcome(hosting, "subtasks")

	fonts := add(client.NewTask{Title: "License the fonts", Assignees: []string{"emi"}})
	p.expectRefusal(lead, fonts, "complete", "reports_missing")
	must(manager.Waive(p.ctx, fonts, "Emi is away, and I have the invoice."))
	p.expectOutcome(fonts, "waived")

	chat := add(client.NewTask{Title: "Add a chat window", Assignees: []string{"zoe"}})
	must(lead.Cancel(p.ctx, chat, "Nobody would be there to answer."))
	p.expectOutcome(chat, "cancelled")

	room := add(client.NewTask{Title: "Book a room for the kick-off"})
	must(lead.Act(p.ctx, room, "complete"))
	p.expectOutcome(room, "unreviewed")

	// A report keeps the number of approvals that it was handed in under.
	must(p.as[ann.username].RequireApprovals(p.ctx, p.board(), 2))
	privacy := add(client.NewTask{Title: "Publish the privacy notice", Assignees: []string{"zoe"}, Reviewers: []string{"diego", "vera"}})
	report := must(lead.ApproveAndComplete(p.ctx, handIn("zoe", privacy, "It names the host and the form's fields, and we set no cookies.", noticeDraft)))
	expect("whom the privacy notice waits on", usernames(report.WaitingOn), "vera")
	must(p.as[ann.username].RequireApprovals(p.ctx, p.board(), 1))
}

func (p *play) expectOutcome(task client.Path, want string) {
	var outcome string
	if signOff := must(client.Get[client.Task](p.ctx, p.as[ann.username], task)).SignOff; signOff != nil {
		outcome = signOff.Outcome
	}
	expect("the outcome of "+string(task), outcome, want)
}
