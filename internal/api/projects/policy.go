package projects

import "github.com/signoff-pm/signoff/internal/domain"

// ReviewPolicy is how strictly a project's work is reviewed.
type ReviewPolicy struct {
	Approvals       int  `json:"approvals" example:"1" doc:"How many different people must approve a report."`
	EveryTask       bool `json:"everyTask" doc:"No task completes unreviewed."`
	RemindAfterDays int  `json:"remindAfterDays" example:"3" doc:"Reviewers are reminded after so many days, and the project's owner after twice as many. Zero is off."`
}

func showPolicy(policy domain.ReviewPolicy) ReviewPolicy {
	return ReviewPolicy{Approvals: policy.Approvals(), EveryTask: policy.EveryTask, RemindAfterDays: policy.RemindAfterDays}
}

// ReviewPolicyFields sets parts of a policy. A part that is left out stays as it is.
type ReviewPolicyFields struct {
	Approvals       *int  `json:"approvals,omitempty" minimum:"1" maximum:"3" example:"2" doc:"1 at first. Reports that are pending keep their number."`
	EveryTask       *bool `json:"everyTask,omitempty" doc:"False at first."`
	RemindAfterDays *int  `json:"remindAfterDays,omitempty" minimum:"0" maximum:"30" example:"3" doc:"0 at first, which is off."`
}

func (in ReviewPolicyFields) apply(policy *domain.ReviewPolicy) (changes domain.Changes) {
	approvals := policy.Approvals()
	domain.Set(&changes, "reviewPolicy.approvals", &approvals, in.Approvals)
	domain.Set(&changes, "reviewPolicy.everyTask", &policy.EveryTask, in.EveryTask)
	domain.Set(&changes, "reviewPolicy.remindAfterDays", &policy.RemindAfterDays, in.RemindAfterDays)
	policy.ExtraApprovals = approvals - 1
	return changes
}
