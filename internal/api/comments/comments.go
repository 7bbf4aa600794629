package comments

import (
	"context"
	"slices"

	"github.com/signoff-pm/signoff/internal/access"
	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/rest"
	"github.com/signoff-pm/signoff/internal/rules"
	"github.com/signoff-pm/signoff/internal/store"
)

// Comment is a remark on a task or a report.
type Comment struct {
	ID       string          `json:"id" format:"uuid"`
	Author   domain.Person   `json:"author"`
	Content  string          `json:"content" format:"comment" doc:"Markdown. Sanitize it when you render it."`
	ReplyTo  *string         `json:"replyTo" format:"uuid" doc:"The comment replied to, which may have been deleted since."`
	Mentions []domain.Person `json:"mentions"`
	domain.Record
	AllowedActions []string `json:"allowedActions" example:"update,delete"`
}

// Actions returns all that AllowedActions can hold.
func (Comment) Actions() access.Actions {
	return access.Actions{access.TaskComments.Update, access.TaskComments.Delete}
}

func show(c *rest.Call, comment *domain.Comment) *Comment {
	f, thread := *c.Facts, access.TaskComments
	f.Comment = comment
	if c.Report != nil {
		thread = access.ReportComments
	}
	return &Comment{
		ID: comment.ID, Author: comment.Author, Content: comment.Content, ReplyTo: domain.Optional(comment.ReplyTo),
		Mentions: append([]domain.Person{}, comment.Mentions...), Record: comment.Record,
		AllowedActions: access.Actions{thread.Update, thread.Delete}.Allowed(&f),
	}
}

// NewComment is a comment to post.
type NewComment struct {
	Content string `json:"content" format:"comment"`
	ReplyTo string `json:"replyTo,omitempty" format:"uuid" doc:"A comment in the same thread."`
}

// prefetchComment names the comment replied to and the usernames mentioned.
func prefetchComment(c *rest.Call, in *NewComment) store.Source {
	if in.ReplyTo == "" {
		return prefetchMentions(c, in.Content)
	}
	return store.Sources{prefetchMentions(c, in.Content), store.Comment(c.Thread(), in.ReplyTo)}
}

func create(ctx context.Context, c *rest.Call, in *NewComment) (*Comment, error) {
	mentioned, err := resolveMentions(ctx, c, in.Content)
	if err != nil {
		return nil, err
	}
	comment := &domain.Comment{
		Thread: c.Thread(), Record: domain.NewRecord(c.Now), ID: domain.NewID(),
		Author: c.User.Person, Content: in.Content, ReplyTo: in.ReplyTo, Mentions: mentioned,
	}
	ref := comment.Ref()
	if in.ReplyTo != "" {
		earlier := store.Comment(c.Thread(), in.ReplyTo).In(c.Store)
		if earlier == nil {
			return nil, domain.ErrInvalid.At("body.replyTo", "is not a comment in this thread")
		}
		ref.ReplyToAuthor = &earlier.Author
	}
	store.Comments.Put(c.Store, comment)
	emit(c, domain.CommentCreated, domain.EventData{Comment: ref, Users: mentioned})
	c.Created(comment.ID)
	return show(c, comment), noteFeedback(c)
}

// noteFeedback marks a pending report that someone else comments on, so that its author can no
// longer delete it. Writing the report also fails a deletion that is under way.
func noteFeedback(c *rest.Call) error {
	report := c.Report
	if report == nil || report.Status != domain.ReportIsPending || report.HasFeedback || report.Author.ID == c.User.ID {
		return nil
	}
	report.HasFeedback = true
	return rules.SaveReport(c.Store, c.Task, report)
}

func list(c *rest.Call, _ *rest.Paging) rest.Listing[domain.Comment, Comment] {
	return rest.Listing[domain.Comment, Comment]{
		From: store.CommentsIn(c.Thread()).Eventual(),
		Show: func(comment *domain.Comment) *Comment { return show(c, comment) },
	}
}

func get(_ context.Context, c *rest.Call, _ *rest.None) (*Comment, error) {
	return show(c, c.Comment), nil
}

// CommentPatch edits a comment.
type CommentPatch struct {
	Content *string `json:"content,omitempty" format:"comment"`
}

// prefetchEdit begins the lookup of those mentioned.
func prefetchEdit(c *rest.Call, in *CommentPatch) store.Source {
	return prefetchMentions(c, domain.Value(in.Content))
}

func update(ctx context.Context, c *rest.Call, in *CommentPatch) (*Comment, error) {
	comment := c.Comment
	var changes domain.Changes
	if domain.Set(&changes, "content", &comment.Content, in.Content); len(changes) == 0 {
		return show(c, comment), nil
	}
	mentioned, err := resolveMentions(ctx, c, comment.Content)
	if err != nil {
		return nil, err
	}
	newly := slices.DeleteFunc(slices.Clone(mentioned), func(person domain.Person) bool { return slices.Contains(comment.Mentions, person) })
	comment.Mentions = mentioned
	comment.Touch(c.Now)
	store.Comments.Put(c.Store, comment)
	changes.HideFrom("content") // the event goes to places where it cannot be erased
	emit(c, domain.CommentUpdated, domain.EventData{Comment: comment.Ref(), Users: newly, Changes: changes})
	return show(c, comment), nil
}

func remove(_ context.Context, c *rest.Call, _ *rest.None) (*rest.None, error) {
	store.Comments.Delete(c.Store, c.Comment)
	emit(c, domain.CommentDeleted, domain.EventData{Comment: &domain.CommentRef{ID: c.Comment.ID, Author: c.Comment.Author}})
	return nil, nil
}

func emit(c *rest.Call, kind domain.EventType, data domain.EventData) {
	data.Task = c.Task.Ref()
	if c.Report != nil {
		data.Report = c.Report.Ref()
		c.Store.GuardTask(c.Task) // a report takes no comments once its task is done
	}
	c.Emit(kind, data.Comment.ID, data)
}
