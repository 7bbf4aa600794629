package domain

import (
	"cmp"
	"fmt"
	"slices"
)

// DigestMode says whether a person's less urgent mail is collected.
type DigestMode string

// The digest modes.
const (
	DigestOff   DigestMode = "off"
	DigestDaily DigestMode = "daily"
)

// ParseDigestMode reads a deployment's default, which is off if it names none.
func ParseDigestMode(s string) (DigestMode, error) {
	return oneOf(s, "the mail digest", DigestOff, DigestDaily)
}

// MailSubjects says what the subject of a mail about a task names.
type MailSubjects string

// The kinds of subject.
const (
	EventSubjects MailSubjects = "event" // who did what
	TaskSubjects  MailSubjects = "task"  // only the task, since some mail programs thread by subject
)

// ParseMailSubjects reads a deployment's choice, which is EventSubjects if it names none.
func ParseMailSubjects(s string) (MailSubjects, error) {
	return oneOf(s, "mail subjects", EventSubjects, TaskSubjects)
}

func oneOf[T ~string](s, what string, usual, other T) (T, error) {
	if value := cmp.Or(T(s), usual); value == usual || value == other {
		return value, nil
	}
	return usual, fmt.Errorf("%s must be %s or %s, not %q", what, usual, other, s)
}

// DigestKinds are the kinds of notice that wait for a daily digest.
var DigestKinds = []NoticeKind{CommentNotice, AssignmentNotice, TaskNotice, ReminderNotice}

// WholeDigest stands for all DigestKinds in an unsubscribe token. No notice has it.
const WholeDigest NoticeKind = "digest"

// SettingsVersion returns the version of the mail settings, which is apart from the profile's.
func (u *User) SettingsVersion() int { return u.SettingsEdits + 1 }

// WantsMail reports whether notices of a kind also go out by mail.
func (u *User) WantsMail(kind NoticeKind) bool {
	return !u.Service() && u.Email != "" && !slices.Contains(u.Muted, kind)
}

// DigestMode returns the person's choice, or else the deployment's default.
func (u *User) DigestMode(usual DigestMode) DigestMode { return cmp.Or(u.Digest, usual, DigestOff) }

// WantsInDigest reports whether the mail of a kind of notice waits for the person's digest.
func (u *User) WantsInDigest(kind NoticeKind, usual DigestMode) bool {
	return u.WantsMail(kind) && u.DigestMode(usual) == DigestDaily && slices.Contains(DigestKinds, kind)
}
