package tasks

import (
	"context"

	"github.com/signoff-pm/signoff/internal/access"
	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/rest"
	"github.com/signoff-pm/signoff/internal/rest/people"
	"github.com/signoff-pm/signoff/internal/store"
)

type candidateQuery struct {
	PeopleSearch
	For      string `json:"for,omitempty" enum:"task,subtask,reviewer,owner,mention" default:"task" doc:"task: who could be added as an assignee. subtask: the assignees who could move down to one. reviewer: who may be named, or is. owner: to whom it could be transferred. mention: who can see its comments."`
	ReportID string `json:"reportId,omitempty" format:"uuid" doc:"With mention: who can see this report's comments instead."`
}

// Action implements rest.ActionChooser. Who may comment depends on the report, so listMentionable checks that.
func (in *candidateQuery) Action() *access.Action {
	if in.For == "mention" {
		return access.ReadTask
	}
	return access.ReadCandidates
}

func prefetchCandidates(c *rest.Call, in *candidateQuery) store.Source {
	switch {
	case in.ReportID != "":
		return store.Sources{projectPeople(c), store.Report(c.Scope, c.Params.Number, in.ReportID)}
	case in.For == "subtask":
		return nil
	case in.For == "" || in.For == "task":
		return in.prefetchInOrg(c)
	default:
		return projectPeople(c)
	}
}

func listCandidates(ctx context.Context, c *rest.Call, in *candidateQuery) (*rest.Page[people.Member], error) {
	if in.ReportID != "" && in.For != "mention" {
		return nil, domain.ErrInvalid.At("query.reportId", "goes only with for=mention")
	}
	switch in.For {
	case "subtask":
		return in.among(ctx, c, movable(c.Task), func(f *access.Facts) bool { return assignable(f) && f.Assigned(c.Task) })
	case "reviewer":
		return in.inProject(ctx, c, fitToReview)
	case "owner":
		return in.inProject(ctx, c, func(f *access.Facts) bool { return f.UnfitToOwnTask() == "" && !f.Owns(c.Task) })
	case "mention":
		return listMentionable(ctx, c, in)
	default:
		return in.inOrg(ctx, c, func(f *access.Facts) bool { return assignable(f) && !f.Assigned(c.Task) })
	}
}

func assignable(f *access.Facts) bool  { return f.Unassignable() == "" }
func fitToReview(f *access.Facts) bool { return f.UnfitToReview() == "" }

// movable returns the task's assignees who have not reported on it.
func movable(task *domain.Task) (assignees []domain.Person) {
	for _, row := range task.Assignments {
		if task.ParentNumber == 0 && row.Active && !row.Reported() {
			assignees = append(assignees, row.User)
		}
	}
	return assignees
}

func listMentionable(ctx context.Context, c *rest.Call, in *candidateQuery) (*rest.Page[people.Member], error) {
	comment := access.CommentOnTask
	if in.ReportID != "" {
		if c.Report = store.Report(c.Scope, c.Task.Number, in.ReportID).In(c.Store); c.Report == nil {
			return nil, domain.ErrNotFound
		}
		comment = access.CommentOnReport
	}
	if err := c.Check(ctx, comment); err != nil {
		return nil, err
	}
	sees := func(f *access.Facts) bool { return f.SeesThread(c.Task, c.Report) }
	if !c.Guest() {
		return in.inProject(ctx, c, sees)
	}
	// A guest may not learn who else is in the project, or on the task.
	shown := append(c.Task.ReviewerPeople(), c.Task.Owner, c.User.Person)
	if c.Report != nil {
		c.Task.ApplyTo(c.Report)
		shown = append(shown, c.Report.WaitingOn...)
	}
	return in.among(ctx, c, shown, sees)
}

type projectCandidateQuery struct {
	PeopleSearch
	For string `json:"for,omitempty" enum:"assignee,reviewer,owner" default:"assignee" doc:"assignee, reviewer: of a task in the project. owner: to whom the project could be transferred."`
}

func prefetchProjectCandidates(c *rest.Call, in *projectCandidateQuery) store.Source {
	if in.For == "reviewer" {
		return projectPeople(c)
	}
	return in.prefetchInOrg(c)
}

func listProjectCandidates(ctx context.Context, c *rest.Call, in *projectCandidateQuery) (*rest.Page[people.Member], error) {
	switch in.For {
	case "reviewer":
		return in.inProject(ctx, c, fitToReview)
	case "owner":
		return in.inOrg(ctx, c, func(f *access.Facts) bool { return f.MayOwnProject() && !c.Project.OwnedBy(f.Member) })
	default:
		return in.inOrg(ctx, c, assignable)
	}
}
