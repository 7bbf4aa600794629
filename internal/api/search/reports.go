package search

import (
	"context"
	"slices"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/store"
)

// manyHidden is how many reports are read in vain before a project's summaries are the cheaper way.
const manyHidden = 20

// seesReport is true too of a document that is not a report or a comment on one. It must have been loaded.
func (s *searcher) seesReport(id domain.DocumentID) bool {
	if id.ReportID == "" {
		return true
	}
	task, report := store.Task(id.Scope, id.Number).In(s.Store), store.Report(id.Scope, id.Number, id.ReportID).In(s.Store)
	sees := s.facts[id.Project].SeesReport(task, report.Author)
	if !sees {
		s.hiddenReports[id.Project]++
	}
	return sees
}

// narrowReports notes the tasks in which the caller has a part, in each project where many reports
// were not theirs to see. The reports of all other tasks are then passed over unread.
func (s *searcher) narrowReports(ctx context.Context) error {
	for key, hidden := range s.hiddenReports {
		if hidden < manyHidden || s.ownTasks[key] != nil || s.facts[key].Guest() {
			continue
		}
		summaries, err := store.SummariesOf(s.facts[key].Project.Scope).Read(ctx, s.Store)
		if err != nil {
			return err
		}
		me, owned, own := s.User.Username, map[int]bool{}, map[int]bool{}
		for _, t := range summaries { // a parent comes before its subtasks
			if t.Owner == me {
				owned[t.Number] = true
			}
			if owned[t.Number] || owned[t.ParentNumber] || slices.Contains(t.Assignees, me) || slices.Contains(t.Reviewers, me) {
				own[t.Number] = true
			}
		}
		s.ownTasks[key] = own
	}
	return nil
}
