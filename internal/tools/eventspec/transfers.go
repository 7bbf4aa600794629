package eventspec

import "github.com/signoff-pm/signoff/internal/domain"

func transferEvents() []entry {
	const importID, exportID = "01a3f0e8-91b4-7c36-a2d7-5e08c4f6b913", "01a3f2c7-0b6e-7d48-9c15-a7e3d2b80f64"
	finished := &domain.ImportRef{
		Status: domain.ImportIsDone, Counts: domain.ImportCounts{Rows: 120, Created: 112, Skipped: 7, Failed: 1},
		Problems: domain.ProblemCounts{Error: 1, Warning: 4, Info: 9},
	}
	return []entry{
		event("import.step_requested", ann, importID, "An import has something for its worker to do. It is only on the bus.", data{}).orCleanup(),
		event("import.finished", nil, importID, "An import that was started has ended. Its tasks have no events of their own.",
			data{Name: "backlog.csv", Users: users(ann), Import: finished}),
		event("export.created", ann, exportID, "A manager asked for a project's work as a file.", data{Name: "WEB-2027-03-09.csv"}),
	}
}
