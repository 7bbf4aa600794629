package domain

import (
	"strings"
	"time"
)

// PlatformRole is a person's role in the whole deployment.
type PlatformRole string

// The platform roles.
const (
	PlatformUser     PlatformRole = "user"
	PlatformAdmin    PlatformRole = "admin"
	PlatformReadonly PlatformRole = "readonly"
)

// ServiceLoginPrefix starts the directory login of every API key. No username
// can hold a plus, so the two never collide.
const ServiceLoginPrefix = "svc+"

// User is a profile: a person, or the service account behind an API key.
type User struct {
	Person
	Record
	Login     string  `json:"login"` // the name in the directory, which may differ from the username
	Email     string  `json:"email,omitempty"`
	FullName  *string `json:"fullName,omitempty"`
	Birthdate Date    `json:"birthdate,omitempty"`
	Gender    *string `json:"gender,omitempty"`
	Timezone  *string `json:"timezone,omitempty"`

	// Federated is set if the account comes from a single sign-on provider. Release 1 did not record
	// it.
	Federated bool `json:"federated,omitempty"`
	// EmailAssumed is set if a sign-on provider gave Email without verifying it, in a domain that the
	// deployment trusts it for.
	EmailAssumed bool      `json:"emailAssumed,omitempty"`
	SignedOutAt  time.Time `json:"signedOutAt,omitzero"` // tokens that were issued before it have ended
	Deleted      bool      `json:"deleted,omitempty"`    // only the id and the username are left
	// CreatedOrgs has the slugs that count against a limit on one person's organizations, if there is
	// one.
	CreatedOrgs []string `json:"founded,omitempty"`

	AssignedRole PlatformRole `json:"granted,omitempty"` // empty until an admin sets a role
	AccessEpoch  int          `json:"spell,omitempty"`   // see Assignment.AccessEpoch
	ServiceOrg   string       `json:"serviceOrg,omitempty"`

	MailKey       string       `json:"mailKey,omitempty"` // signs unsubscribe links
	Muted         []NoticeKind `json:"muted,omitempty"`
	Digest        DigestMode   `json:"digest,omitempty"` // empty for the deployment's default
	SettingsEdits int          `json:"muteEdits,omitempty"`
	ReadBefore    time.Time    `json:"readBefore,omitzero"`
	// OldestUnread is the time of the oldest notice from before ReadBefore that has been marked unread since,
	// or of the oldest event from before it whose notice came after.
	OldestUnread time.Time `json:"oldestUnread,omitzero"`
}

// Accepts reports whether an access token of the account that was issued at a time still counts.
func (u *User) Accepts(issuedAt time.Time) bool { return !u.Deleted && !issuedAt.Before(u.SignedOutAt) }

// AcceptsSession reports whether a sign-in at a time, in whole seconds, still counts. It catches new
// tokens of an old session: from a refresh token that the directory has not ended, or from the
// cookie of its sign-in page.
func (u *User) AcceptsSession(signedInAt time.Time) bool {
	return signedInAt.IsZero() || !signedInAt.Before(u.SignedOutAt.Truncate(time.Second))
}

// SignOut ends the tokens that were issued before a time.
func (u *User) SignOut(cutoff time.Time) {
	if cutoff.After(u.SignedOutAt) {
		u.SignedOutAt = cutoff
	}
}

// DisplayName returns what to call the person in notices and mail.
func (u *User) DisplayName() string {
	const maxName = 60
	if name := Value(u.FullName); name != "" {
		return Shorten(name, maxName)
	}
	return u.Username
}

// Zone returns the person's time zone, which is UTC until they choose one.
func (u *User) Zone() *time.Location { return Zone(Value(u.Timezone)) }

// Service reports whether the profile belongs to an API key.
func (u *User) Service() bool { return u.ServiceOrg != "" }

// Readonly reports whether the person may only read, everywhere.
func (u *User) Readonly() bool { return u.AssignedRole == PlatformReadonly }

// PlatformRole returns AssignedRole if it is set. Otherwise a person whose verified email is in adminEmails
// is an admin, and anyone else a user.
func (u *User) PlatformRole(adminEmails []string) PlatformRole {
	switch {
	case u.AssignedRole != "":
		return u.AssignedRole
	case !u.EmailAssumed && HasEmail(adminEmails, u.Email):
		return PlatformAdmin
	default:
		return PlatformUser
	}
}

// SetPlatformRole sets the platform role. Read-only raises AccessEpoch, which ends open assignments
// and pending invites.
func (u *User) SetPlatformRole(role PlatformRole) {
	if role == PlatformReadonly {
		u.AccessEpoch++
	}
	u.AssignedRole = role
}

// DeriveUsername makes a valid username, with room for a suffix, from the
// first hint that has enough to go on.
func DeriveUsername(hints ...string) string {
	for _, hint := range hints {
		hint, _, _ = strings.Cut(strings.ToLower(hint), "@")
		name := strings.Map(func(r rune) rune {
			if strings.ContainsRune(lower+digits+"._-", r) {
				return r
			}
			return -1
		}, hint)
		name = strings.Trim(name[:min(len(name), 24)], "._-")
		if len(name) >= 3 {
			return name
		}
	}
	return "user"
}
