package notifications

import (
	"context"
	"crypto/subtle"
	"net/url"
	"slices"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/rest"
	"github.com/signoff-pm/signoff/internal/store"
)

// NotificationSettings say which kinds also come by mail, and when. The inbox gets them all.
type NotificationSettings struct {
	Mention    bool              `json:"mention" example:"true"`
	Review     bool              `json:"review" example:"true"`
	Comment    bool              `json:"comment" example:"true"`
	Assignment bool              `json:"assignment" example:"true"`
	Task       bool              `json:"task" example:"true"`
	Reminder   bool              `json:"reminder" example:"true"`
	Membership bool              `json:"membership" example:"true"`
	Digest     domain.DigestMode `json:"digest" enum:"off,daily" doc:"With daily, all mail but mentions, reviews and membership comes in one at 08:00, in the profile's time zone. The deployment sets the default."`
	Version    int               `json:"version" example:"1" doc:"Their own, apart from the profile's. Also sent as the ETag."`
}

var _ rest.Versioned = (*NotificationSettings)(nil)

// CurrentVersion gives the ETag.
func (s *NotificationSettings) CurrentVersion() int { return s.Version }

func getSettings(_ context.Context, c *rest.Call, _ *rest.None) (*NotificationSettings, error) {
	on := func(kind domain.NoticeKind) bool { return !slices.Contains(c.User.Muted, kind) }
	return &NotificationSettings{
		Mention: on(domain.MentionNotice), Review: on(domain.ReviewNotice), Comment: on(domain.CommentNotice),
		Assignment: on(domain.AssignmentNotice), Task: on(domain.TaskNotice), Reminder: on(domain.ReminderNotice),
		Membership: on(domain.MembershipNotice), Digest: c.User.DigestMode(c.Server.MailDigest), Version: c.User.SettingsVersion(),
	}, nil
}

// NotificationSettingsPatch turns kinds of mail, or the digest, on or off.
type NotificationSettingsPatch struct {
	Mention    *bool `json:"mention,omitempty"`
	Review     *bool `json:"review,omitempty"`
	Comment    *bool `json:"comment,omitempty"`
	Assignment *bool `json:"assignment,omitempty"`
	Task       *bool `json:"task,omitempty"`
	Reminder   *bool `json:"reminder,omitempty"`
	Membership *bool `json:"membership,omitempty"`

	Digest *domain.DigestMode `json:"digest,omitempty" enum:"off,daily" example:"daily" doc:"What already waits for a digest still comes in it."`
}

func updateSettings(ctx context.Context, c *rest.Call, in *NotificationSettingsPatch) (*NotificationSettings, error) {
	changes := setKinds(c.User, map[domain.NoticeKind]*bool{
		domain.MentionNotice: in.Mention, domain.ReviewNotice: in.Review, domain.CommentNotice: in.Comment,
		domain.AssignmentNotice: in.Assignment, domain.TaskNotice: in.Task, domain.ReminderNotice: in.Reminder,
		domain.MembershipNotice: in.Membership,
	})
	mode := c.User.DigestMode(c.Server.MailDigest)
	if domain.Set(&changes, "digest", &mode, in.Digest); in.Digest != nil && c.User.Digest != mode {
		// A choice that equals the default changes no answer, but must outlast a change of that default.
		c.User.Digest = mode
		store.Users.Put(c.Store, c.User)
		c.Store.WithoutEvent()
	}
	saveSettings(c.Store, c.User, changes)
	return getSettings(ctx, c, nil)
}

func unsubscribe(ctx context.Context, c *rest.Call, _ *rest.None) (*rest.None, error) {
	token := c.Params.Token
	userID, kind, valid := domain.ParseUnsubscribeToken(token)
	if !valid {
		return nil, domain.ErrNotFound
	}
	user, err := store.User(userID).Get(ctx, c.Store)
	if err != nil {
		return nil, err
	}
	if user == nil || user.MailKey == "" || subtle.ConstantTimeCompare([]byte(token), []byte(user.UnsubscribeToken(kind))) == 0 {
		return nil, domain.ErrNotFound
	}
	off := map[domain.NoticeKind]*bool{kind: new(false)}
	if kind == domain.WholeDigest { // turning only the digest off would bring more mail, not less
		for _, kind := range domain.DigestKinds {
			off[kind] = new(false)
		}
	}
	saveSettings(c.Store, user, setKinds(user, off))
	return nil, nil
}

func unsubscribePage(_ context.Context, c *rest.Call, _ *rest.None) (*rest.Redirect, error) {
	return &rest.Redirect{URL: c.Server.AppURL + "/unsubscribe/" + url.PathEscape(c.Params.Token)}, nil
}

func setKinds(user *domain.User, wanted map[domain.NoticeKind]*bool) (changes domain.Changes) {
	var muted []domain.NoticeKind
	for _, kind := range domain.NoticeKinds {
		on := !slices.Contains(user.Muted, kind)
		if domain.Set(&changes, string(kind), &on, wanted[kind]); !on {
			muted = append(muted, kind)
		}
	}
	user.Muted = muted
	return changes
}

func saveSettings(s *store.Session, user *domain.User, changes domain.Changes) {
	if len(changes) > 0 {
		user.SettingsEdits++
		store.Users.Put(s, user)
		s.Emit(domain.Scope{}, domain.UserSettingsUpdated, &user.Person, user.ID, domain.EventData{Name: user.Username, Changes: changes})
	}
}
