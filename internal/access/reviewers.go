package access

import (
	"slices"

	"github.com/signoff-pm/signoff/internal/domain"
)

// UnfitToReview says why the person cannot be named as a reviewer in the project, or is empty.
func (f *Facts) UnfitToReview() string {
	switch {
	case !projectMembers.Includes(f):
		return "has no role in the project"
	case f.Readonly():
		return "is read-only"
	default:
		return ""
	}
}

// AsReviewer returns the person as a task holds them among its reviewers.
func (f *Facts) AsReviewer() domain.Reviewer {
	if f.HasProjectRole() {
		return domain.Reviewer{Person: f.User.Person, MembershipID: f.ProjectMembership.ID}
	}
	return domain.Reviewer{Person: f.User.Person, MembershipID: f.Member.ID}
}

// NamedReviewer reports whether a task names the person as a reviewer, and the membership under
// which they were named still lasts.
func (f *Facts) NamedReviewer(task *domain.Task) bool {
	if f.Member == nil {
		return false
	}
	id := domain.Value(task.Reviewer(f.Member.User.ID)).MembershipID
	return id != "" && ((f.HasProjectRole() && id == f.ProjectMembership.ID) || (f.OrgRoleAtLeast(domain.OrgAdmin) && id == f.Member.ID))
}

// Reviews reports whether the person sees and decides a task's reports.
func (f *Facts) Reviews(task *domain.Task) bool { return f.Runs(task) || f.NamedReviewer(task) }

// CountsAs returns the id of the person whose approval this one's counts as. For an API key that is its creator.
func (f *Facts) CountsAs() string {
	if key := f.Member.Key; key != nil {
		return key.Creator.ID
	}
	return f.User.ID
}

// NewApproval returns the approval that the person would give a report now.
func (f *Facts) NewApproval(report *domain.Report) domain.Approval {
	approval := domain.Approval{By: f.User.Person, At: f.Now, Digest: report.Digest(), OwnKey: f.byOwnKey(report)}
	if f.Member.Key != nil {
		approval.KeyCreator = f.CountsAs()
	}
	return approval
}

// MayApprove reports whether the person is entitled to approve a pending report, whatever the state
// of the project.
func (f *Facts) MayApprove(task *domain.Task, report *domain.Report) bool {
	return f.Acts() && f.Reviews(task) && !f.wrote(report) && !f.hasApproved(report)
}

// Acts reports whether the person is a member who can change anything: they are not read-only, nor
// an API key that is off.
func (f *Facts) Acts() bool {
	return f.User != nil && f.Member != nil && !f.Readonly() && (f.Member.Key == nil || f.Member.Key.On(f.Org))
}

// wrote reports whether a report counts as the person's own.
func (f *Facts) wrote(report *domain.Report) bool {
	return report.Author.ID == f.User.ID || report.Author.ID == f.CountsAs() || (f.Project.ReviewPolicy.EveryTask && f.byOwnKey(report))
}

func (f *Facts) byOwnKey(report *domain.Report) bool {
	return slices.Contains(report.KeyCreators, f.CountsAs())
}

func (f *Facts) hasApproved(report *domain.Report) bool {
	return report.ApprovedBy(f.User.ID) || report.ApprovedBy(f.CountsAs())
}
