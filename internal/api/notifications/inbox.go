package notifications

import (
	"context"
	"slices"
	"time"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/rest"
	"github.com/signoff-pm/signoff/internal/store"
)

const (
	maxCount = 100
	// firstLook is as many notices as one read unit holds.
	firstLook = 8
	// countPages bounds what one count reads after that: maxCount notices, and two searches.
	countPages = 3
)

// seen reports whether the caller may see a notice. store.NoticeFactsOf must have been loaded.
func seen(c *rest.Call, notice *domain.Notice) bool {
	return c.Store.NoticeFacts(notice).SeesNotice(notice)
}

type inboxQuery struct {
	rest.Paging
	Unread bool `json:"unread,omitempty" doc:"Leaves out what has been read."`
}

func list(c *rest.Call, in *inboxQuery) rest.Listing[domain.Notice, domain.Notification] {
	return rest.Listing[domain.Notice, domain.Notification]{
		From: store.Inbox(c.Identity.Subject).Eventual().Search(in.Unread),
		Keep: func(notice *domain.Notice) bool { return !in.Unread || !notice.ReadBy(c.User) },
		Then: store.NotificationOf,
		Show: func(notice *domain.Notice) *domain.Notification {
			if !seen(c, notice) {
				return nil
			}
			return c.Store.Notification(notice)
		},
	}
}

// UnreadCount is how many notifications wait.
type UnreadCount struct {
	Count int `json:"count" example:"3" doc:"It stops at 100."`
}

func newest(c *rest.Call) store.List[domain.Notice] {
	return store.Inbox(c.Identity.Subject).Eventual().From("", firstLook)
}

func prefetchNewest(c *rest.Call, _ *rest.None) store.Source { return newest(c) }

// mayBeUnread selects the first page to count. The count is polled often, so that is the newest few
// if no older notice can be unread.
func mayBeUnread(ctx context.Context, c *rest.Call) (store.List[domain.Notice], error) {
	few, next, err := newest(c).Page(ctx, c.Store, store.Pick[domain.Notice]{})
	// Notices sort by their events and not by arrival, so with one that is late a few say too little of the rest.
	if next == "" || (len(few) > 0 && c.User.OldestUnread.IsZero() && c.User.HasReadAllUpTo(few[len(few)-1].CreatedAt)) {
		return newest(c), err
	}
	return newest(c).From("", maxCount), err
}

func countUnread(ctx context.Context, c *rest.Call, _ *rest.None) (*UnreadCount, error) {
	inbox, err := mayBeUnread(ctx, c)
	if err != nil {
		return nil, err
	}
	count, caughtUp := 0, false
	unread := func(notice *domain.Notice) bool {
		caughtUp = c.User.HasReadAllUpTo(notice.CreatedAt)
		return !notice.ReadBy(c.User)
	}
	for range countPages {
		notices, next, err := inbox.Page(ctx, c.Store, store.Pick[domain.Notice]{Keep: unread})
		if err == nil {
			err = c.Store.Load(ctx, store.ForEach(notices, store.NoticeFactsOf))
		}
		if err != nil {
			return nil, err
		}
		count += len(slices.DeleteFunc(notices, func(notice *domain.Notice) bool { return !seen(c, notice) }))
		if next == "" || caughtUp || count >= maxCount {
			break
		}
		inbox = inbox.From(next, maxCount).Search(true)
	}
	return &UnreadCount{Count: min(count, maxCount)}, nil
}

func named(c *rest.Call) store.Ref[domain.Notice] {
	return store.Notice(c.Identity.Subject, notificationID.Value(c))
}

func prefetchNotice(c *rest.Call, _ *rest.None) store.Source { return named(c) }

// mark returns the handler that marks a notice as read or unread.
func mark(read bool) rest.Handler[rest.None, domain.Notification] {
	return func(ctx context.Context, c *rest.Call, _ *rest.None) (*domain.Notification, error) {
		notice := named(c).In(c.Store)
		if notice == nil {
			return nil, domain.ErrNotFound
		}
		if err := c.Store.Load(ctx, store.NotificationOf(notice)); err != nil {
			return nil, err
		}
		if !seen(c, notice) {
			return nil, domain.ErrNotFound
		}
		if notice.ReadBy(c.User) != read {
			if notice.Read = read; !read && notice.MarkUnread(c.User) {
				store.Users.Put(c.Store, c.User)
				c.Store.WithoutEvent()
			}
			store.Notices.Put(c.Store, notice)
		}
		return c.Store.Notification(notice), nil
	}
}

func markAllRead(_ context.Context, c *rest.Call, _ *rest.None) (*UnreadCount, error) {
	c.User.ReadBefore, c.User.OldestUnread = c.Now, time.Time{}
	store.Users.Put(c.Store, c.User)
	c.Store.WithoutEvent()
	return &UnreadCount{}, nil
}
