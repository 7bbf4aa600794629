package domain

// Score is what one person has done in a project, phase or collection.
type Score struct {
	TotalPoints     int64 `json:"totalPoints" doc:"The points of their done tasks. Cancelled ones give none."`
	Assigned        int64 `json:"assigned" doc:"Tasks that they are an active assignee of."`
	DoneOnTime      int64 `json:"doneOnTime"`
	DoneLate        int64 `json:"doneLate"`
	ApprovedReports int64 `json:"approvedReports"`
	RejectedReports int64 `json:"rejectedReports"`
}

// Overview counts a project's tasks and reports.
type Overview struct {
	Tasks   TaskCounts   `json:"tasks"`
	Reports ReportCounts `json:"reports"`
}

// TaskCounts counts tasks, subtasks included.
type TaskCounts struct {
	Total      int64 `json:"total"`
	Open       int64 `json:"open"`
	DoneOnTime int64 `json:"doneOnTime" doc:"Done by the end of the due day, or with no due date."`
	DoneLate   int64 `json:"doneLate"`
	Cancelled  int64 `json:"cancelled" doc:"Neither on time nor late."`
}

// ReportCounts counts reports. Withdrawn ones are left out.
type ReportCounts struct {
	Pending  int64 `json:"pending"`
	Approved int64 `json:"approved"`
	Rejected int64 `json:"rejected"`
}

// Score returns what the task adds to the score of one of its assignments.
func (t *Task) Score(a Assignment) Score {
	score := Score{ApprovedReports: int64(a.Approvals), RejectedReports: int64(a.Rejections)}
	if a.Active {
		counts := t.Overview().Tasks
		score.Assigned, score.DoneOnTime, score.DoneLate = 1, counts.DoneOnTime, counts.DoneLate
		if t.Status == Done && !t.Cancelled() {
			score.TotalPoints = int64(t.Points)
		}
	}
	return score
}

// Overview returns what the task adds to its project's overview.
func (t *Task) Overview() Overview {
	overview := Overview{Tasks: TaskCounts{Total: 1}}
	switch {
	case t.Status != Done:
		overview.Tasks.Open = 1
	case t.Cancelled():
		overview.Tasks.Cancelled = 1
	case t.Late:
		overview.Tasks.DoneLate = 1
	default:
		overview.Tasks.DoneOnTime = 1
	}
	for _, a := range t.Assignments {
		overview.Reports.Approved += int64(a.Approvals)
		overview.Reports.Rejected += int64(a.Rejections)
		if a.PendingReport != "" {
			overview.Reports.Pending++
		}
	}
	return overview
}

// Progress counts the tasks and subtasks of a project, phase or collection.
type Progress struct {
	Total int64 `json:"total" example:"12"`
	Done  int64 `json:"done" example:"5" doc:"Cancelled ones too."`
}

// Add counts a task.
func (p *Progress) Add(done bool) {
	if p.Total++; done {
		p.Done++
	}
}
