package client

import (
	"context"
	"net/http"
)

// SignOff says how a task came to be done.
type SignOff struct {
	Outcome string `json:"outcome"`
}

// Report is a report, with whom it waits on.
type Report struct {
	Resource
	WaitingOn []Person `json:"waitingOn"`
	Digest    string   `json:"digest"`
}

type reasonBody struct {
	Reason string `json:"reason"`
}

// RequireApprovals sets how many people must approve a project's reports from now on.
func (c Client) RequireApprovals(ctx context.Context, project Path, approvals int) (Resource, error) {
	type policy struct {
		Approvals int `json:"approvals"`
	}
	return call[Resource](ctx, c, http.MethodPatch, project, struct {
		ReviewPolicy policy `json:"reviewPolicy"`
	}{policy{approvals}}, http.StatusOK)
}

// ApproveAndComplete approves a report, and completes its task if nothing else is in the way.
func (c Client) ApproveAndComplete(ctx context.Context, report Path) (Report, error) {
	return call[Report](ctx, c, http.MethodPost, report.Sub("approve"), struct {
		Complete bool `json:"complete"`
	}{true}, http.StatusOK)
}

// Reject sends a report back.
func (c Client) Reject(ctx context.Context, report Path, reason string) (Resource, error) {
	return call[Resource](ctx, c, http.MethodPost, report.Sub("reject"), reasonBody{reason}, http.StatusOK)
}

// Waive completes a task without its reports.
func (c Client) Waive(ctx context.Context, task Path, reason string) (Task, error) {
	return call[Task](ctx, c, http.MethodPost, task.Sub("complete"), struct {
		Waiver string `json:"waiver"`
	}{reason}, http.StatusOK)
}

// Cancel ends a task that will not be done.
func (c Client) Cancel(ctx context.Context, task Path, reason string) (Task, error) {
	return call[Task](ctx, c, http.MethodPost, task.Sub("cancel"), reasonBody{reason}, http.StatusOK)
}

// Record says who approved what on a task.
type Record struct {
	Approvals []struct {
		Digest string `json:"digest"`
	} `json:"approvals"`
}
