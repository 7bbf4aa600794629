package reports

import (
	"context"
	"math"
	"slices"
	"strings"

	"github.com/signoff-pm/signoff/internal/cards"
	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/rest"
	"github.com/signoff-pm/signoff/internal/rest/evidence"
	"github.com/signoff-pm/signoff/internal/store"
)

// TaskDetail is a task with all that its page shows, apart from comments and activity.
type TaskDetail struct {
	Task           cards.Task                `json:"task"`
	AllowedColumns []string                  `json:"allowedColumns" example:"in_progress,done" doc:"The ids of the other columns to which the caller can move it now."`
	Assignees      []cards.Assignee          `json:"assignees" doc:"The active ones, by username."`
	Subtasks       []cards.Card              `json:"subtasks" doc:"By number. A new one may lag a moment."`
	Attachments    []evidence.TaskAttachment `json:"attachments" doc:"Oldest upload first."`
	Reports        []Report                  `json:"reports" doc:"Those that the caller may see, newest first. At most 20, and fewer if they are very long."`
	MoreReports    bool                      `json:"moreReports" doc:"The caller may see older ones too."`
	Previews       []Preview                 `json:"previews" doc:"One for each image that may show inline, among the attachments of the task and of these reports."`
	Parent         *ParentTask               `json:"parent" doc:"Set for a subtask."`
	Collection     *SectionName              `json:"collection" doc:"Null straight under the project. A subtask's is its parent's."`
	Phase          *SectionName              `json:"phase" doc:"The collection's."`
}

// ParentTask names the task that a subtask is under.
type ParentTask struct {
	Number int    `json:"number" example:"1"`
	Key    string `json:"key" example:"WEB-1"`
	Title  string `json:"title" example:"Write the launch post"`
}

// SectionName names a phase or a collection.
type SectionName struct {
	ID   string `json:"id" format:"uuid"`
	Name string `json:"name" example:"Launch"`
}

// Preview is where to load an image from.
type Preview struct {
	ID  string `json:"id" format:"uuid" doc:"The attachment's."`
	URL string `json:"url" format:"uri" doc:"Anyone who has it can GET the file, for five minutes."`
}

func subtasksOf(c *rest.Call) store.List[domain.Task] {
	return store.TasksIn(c.Scope, c.Place()).From("", domain.MaxSubtasks)
}

func attachmentsOf(c *rest.Call) store.List[domain.TaskAttachment] {
	return store.AttachmentsOn(c.Scope, c.Params.Number).Whole()
}

func prefetchDetail(c *rest.Call, _ *rest.None) store.Source {
	return store.Sources{subtasksOf(c), attachmentsOf(c), latestReports(c)}
}

func getDetail(ctx context.Context, c *rest.Call, _ *rest.None) (*TaskDetail, error) {
	subtasks, err := loadFamily(ctx, c)
	if err != nil {
		return nil, err
	}
	c.Parent = c.Store.Above(c.Task.Node())
	d := &TaskDetail{
		Task: *cards.ShowTask(c.Store, c.Facts, c.Task), AllowedColumns: c.AllowedColumns(), Assignees: activeAssignees(c),
		Subtasks: []cards.Card{}, Attachments: []evidence.TaskAttachment{}, Reports: []Report{}, Previews: []Preview{},
	}
	for _, subtask := range subtasks {
		d.Subtasks = append(d.Subtasks, cards.Show(c.Store, c.Facts, subtask))
	}
	if err := d.addAncestors(ctx, c); err != nil {
		return nil, err
	}
	err = attachmentsOf(c).Each(ctx, c.Store, func(attachment *domain.TaskAttachment) error {
		d.Attachments = append(d.Attachments, *evidence.Show(c, attachment))
		return d.addPreviews(ctx, c, attachment.Attachment)
	})
	if err != nil {
		return nil, err
	}
	return d, d.addReports(ctx, c)
}

// loadFamily reads the task's parent and its subtasks in one batch, and returns the subtasks that the caller sees.
func loadFamily(ctx context.Context, c *rest.Call) ([]*domain.Task, error) {
	parent := store.At(c.Scope, c.Task.Node().Parent)
	subtasks, err := loadSubtasks(ctx, c, parent)
	if err != nil {
		return nil, err
	}
	if err := c.EndLapsedAssignments(ctx, subtasks); err != nil {
		return nil, err
	}
	return subtasks, cards.Prepare(ctx, c.Store, subtasks)
}

func loadSubtasks(ctx context.Context, c *rest.Call, beside store.Source) ([]*domain.Task, error) {
	if c.Guest() {
		numbers := c.GuestSubtaskNumbers(c.Task)
		if err := c.Store.Load(ctx, beside, store.Tasks(c.Scope, numbers)); err != nil {
			return nil, err
		}
		return c.Store.TasksByNumber(ctx, c.Scope, numbers)
	}
	if err := c.Store.Load(ctx, beside, subtasksOf(c).Items(c.Store)); err != nil {
		return nil, err
	}
	// The page is not cut by its stored size, which is mostly long texts that cards leave out.
	subtasks, _, err := subtasksOf(c).Page(ctx, c.Store, store.Pick[domain.Task]{Bytes: math.MaxInt})
	return subtasks, err
}

func activeAssignees(c *rest.Call) []cards.Assignee {
	rows := slices.DeleteFunc(cards.Assignees(c.Facts, c.Task), func(row cards.Assignee) bool { return row.State != "active" })
	slices.SortFunc(rows, func(a, b cards.Assignee) int { return strings.Compare(a.User.Username, b.User.Username) })
	return rows
}

// addAncestors leaves out one that has been deleted since its child was read.
func (d *TaskDetail) addAncestors(ctx context.Context, c *rest.Call) error {
	if number := c.Task.ParentNumber; number != 0 {
		if parent := store.Task(c.Scope, number).In(c.Store); parent != nil {
			d.Parent = &ParentTask{Number: parent.Number, Key: parent.Key(), Title: parent.Title}
		}
	}
	if d.Task.CollectionID == nil {
		return nil
	}
	collection, err := store.Collection(c.Scope, *d.Task.CollectionID).Get(ctx, c.Store)
	if collection == nil {
		return err
	}
	d.Collection = &SectionName{ID: collection.ID, Name: collection.Name}
	phase, err := store.Phase(c.Scope, collection.PhaseID).Get(ctx, c.Store)
	if phase != nil {
		d.Phase = &SectionName{ID: phase.ID, Name: phase.Name}
	}
	return err
}

func (d *TaskDetail) addPreviews(ctx context.Context, c *rest.Call, attachments ...domain.Attachment) error {
	for _, attachment := range attachments {
		if !attachment.Inline() {
			continue
		}
		url, err := evidence.DownloadURL(ctx, c, attachment)
		if err != nil {
			return err
		}
		d.Previews = append(d.Previews, Preview{ID: attachment.ID, URL: url})
	}
	return nil
}
