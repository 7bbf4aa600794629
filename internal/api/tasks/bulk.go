package tasks

import (
	"context"
	"errors"
	"net/http"
	"slices"
	"time"

	"github.com/signoff-pm/signoff/internal/cards"
	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/rest"
	"github.com/signoff-pm/signoff/internal/store"
)

// BulkEdit is one change to many tasks. On each it is applied in the order of these fields, except
// that reopening comes first.
type BulkEdit struct {
	Numbers         []int      `json:"numbers" minItems:"1" maxItems:"100" example:"[1,2]" doc:"They are changed in this order. One that its parent or subtasks may have kept from changing is tried again at the end."`
	Set             *TaskPatch `json:"set,omitempty" doc:"As the body of a task's PATCH."`
	AddLabels       []string   `json:"addLabels,omitempty" format:"line" maxItems:"20" example:"copy"`
	RemoveLabels    []string   `json:"removeLabels,omitempty" format:"line" maxItems:"20" example:"draft"`
	AddReviewers    []string   `json:"addReviewers,omitempty" format:"person" maxItems:"5" example:"vera" doc:"The other reviewers stay. Not together with set.reviewers."`
	RemoveReviewers []string   `json:"removeReviewers,omitempty" format:"person" maxItems:"5" example:"cat" doc:"Someone who is no reviewer is passed over."`
	Unassign        []string   `json:"unassign,omitempty" format:"person" maxItems:"25" example:"cat" doc:"Someone who is not assigned is passed over."`
	Assign          []string   `json:"assign,omitempty" format:"person" maxItems:"25"`
	ColumnID        *string    `json:"columnId,omitempty" maxLength:"64" example:"in_progress"`
}

// BulkResult says what became of each task.
type BulkResult struct {
	Items []BulkItem `json:"items"`
}

// BulkItem is the answer for one task. A refused one is left wholly as it was.
type BulkItem struct {
	Number int         `json:"number" example:"1"`
	Status int         `json:"status" example:"200" doc:"What the same change to this task alone would answer."`
	Code   *string     `json:"code" example:"task_locked" doc:"The refusal's, or null."`
	Detail *string     `json:"detail" example:"Unlock the task first."`
	Task   *cards.Card `json:"task" doc:"Null if it was refused, and in the replay of an answer over 350 KB."`
}

// Abridge implements rest.Abridged.
func (r *BulkResult) Abridge() {
	for i := range r.Items {
		r.Items[i].Task = nil
	}
}

// bulkRun ties the commits of one request together, so that each person gets one mail for them all.
type bulkRun struct {
	id      string
	started bool // a commit has had its first event
}

// orderRefusals are the codes that can depend on the order in which a parent and its subtasks are changed.
var orderRefusals = []string{domain.ErrOpenChildren.Code, domain.ErrOutsideParent.Code, domain.ErrChildrenOutside.Code}

func bulkEdit(ctx context.Context, c *rest.Call, in *BulkEdit) (*BulkResult, error) {
	if err := in.check(ctx, c); err != nil {
		return nil, err
	}
	run, out := &bulkRun{id: domain.NewID()}, &BulkResult{}
	for i, number := range in.Numbers {
		if slices.Index(in.Numbers, number) == i {
			out.Items = append(out.Items, BulkItem{Number: number})
		}
	}
	for _, again := range []bool{false, true} { // a task may have come before the parent or subtasks that make room for it
		for i, item := range out.Items {
			if again && (!slices.Contains(orderRefusals, domain.Value(item.Code)) || !run.started) {
				continue
			}
			var err error
			if out.Items[i], err = run.edit(ctx, c, in, item.Number); err != nil {
				return nil, err
			}
		}
	}
	run.end(ctx, c)
	return out, nil
}

func (run *bulkRun) edit(ctx context.Context, c *rest.Call, in *BulkEdit, number int) (BulkItem, error) {
	item, changed := BulkItem{Number: number, Status: http.StatusOK}, false
	refusal, err := c.RunPart(ctx, rest.Part{
		Number: number, Prefetch: in.sources, Note: run.id, Repeated: run.join,
		Change: func(ctx context.Context, c *rest.Call) error {
			c.Store.InBulkEdit(run.id)
			return in.change(ctx, c)
		},
		Show: func(ctx context.Context, c *rest.Call) error {
			if changed = c.Store.Emitted(); changed && !run.started {
				c.Emit(domain.ProjectBulkEditStarted, c.Scope.Project, domain.EventData{})
			}
			err := c.Store.Load(ctx, cards.Above(c.Task))
			item.Task = new(cards.Show(c.Store, c.FactsIn(c.Scope), c.Task))
			return err
		},
	})
	if refusal != nil {
		problem := rest.ProblemOf(refusal, "")
		return BulkItem{Number: number, Status: problem.Status, Code: &problem.Code, Detail: &problem.Detail}, nil
	}
	run.started = run.started || changed
	return item, err
}

// join makes this run part of an earlier one under the same Idempotency-Key, which is under way or
// has just failed, so that both have one mail. A later one would end after that mail has gone.
func (run *bulkRun) join(ctx context.Context, c *rest.Call, earlier string) error {
	const soon = 10 * time.Second
	if run.started || c.Arrived.Sub(domain.TimeOfID(earlier)) > soon {
		return nil
	}
	end, err := store.EndOfBulkEdit(c.Scope, earlier).Get(ctx, c.Store)
	if end == nil && err == nil {
		run.id, run.started = earlier, true
	}
	return err
}

// end lets the mail go. Without it, the mail goes once every request of the run must have ended.
func (run *bulkRun) end(ctx context.Context, c *rest.Call) {
	if !run.started {
		return
	}
	s := c.Server.Store.Begin()
	store.BulkEditEnds.Put(s, &store.BulkEditEnd{Scope: c.Scope, ID: run.id, Before: domain.NewID(), ExpiresAt: s.Now.Add(24 * time.Hour)})
	if err := s.Commit(ctx); err != nil && !errors.Is(err, store.ErrConflict) {
		c.Server.Log.WarnContext(ctx, "could not record the end of a bulk edit, so its mail waits", "error", err.Error())
	}
}
