package client

import (
	"context"
	"net/http"
)

// BulkEdit is one change to several tasks.
type BulkEdit struct {
	Numbers   []int    `json:"numbers"`
	AddLabels []string `json:"addLabels,omitempty"`
}

// BulkItem is what became of one of them.
type BulkItem struct {
	Number int `json:"number"`
	Status int `json:"status"`
}

// Hit is something that a search has found.
type Hit struct {
	Type  string `json:"type"`
	Title string `json:"title"`
}

// EditAll changes several tasks of a project.
func (c Client) EditAll(ctx context.Context, project Path, edit BulkEdit) ([]BulkItem, error) {
	result, err := call[struct{ Items []BulkItem }](ctx, c, http.MethodPost, project.Sub("bulk-edit"), edit, http.StatusOK)
	return result.Items, err
}

// DragToTop makes a task the first of its column in the manual order.
func (c Client) DragToTop(ctx context.Context, task Path) (Task, error) {
	return call[Task](ctx, c, http.MethodPatch, task.Sub("status"), struct {
		After *int `json:"after"`
	}{}, http.StatusOK)
}
