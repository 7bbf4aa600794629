package domain

import "time"

// InviteStatus is where an invite stands.
type InviteStatus string

// The statuses of an invite.
const (
	InviteIsPending  InviteStatus = "pending"
	InviteIsAccepted InviteStatus = "accepted"
	InviteIsExpired  InviteStatus = "expired"
	InviteIsRevoked  InviteStatus = "revoked"
)

// Ended reports whether the invite is past being sent again. An expired one is not.
func (s InviteStatus) Ended() bool { return s == InviteIsAccepted || s == InviteIsRevoked }

// Invite offers a role in an organization to whoever holds an email.
type Invite struct {
	ID          string       `json:"id"`
	Org         string       `json:"org"`
	Email       string       `json:"email"`
	Role        OrgRole      `json:"role"`
	Sender      Grant        `json:"sender"`
	SenderEpoch int          `json:"senderSpell,omitempty"`
	Round       int          `json:"round"` // counts the sendings; only links of the latest one work
	Outcome     InviteStatus `json:"outcome,omitempty"`
	CreatedAt   time.Time    `json:"createdAt"`
	ExpiresAt   time.Time    `json:"expiresAt"`
}

// InviteLink is what a mailed token leads to. It is stored under the token's hash.
type InviteLink struct {
	Hash     string `json:"hash"`
	Org      string `json:"org"`
	InviteID string `json:"inviteId"`
	Round    int    `json:"round"`

	// Copied from the invite, so that the items they name can be read in the same batch as the invite.
	Email    string `json:"email"`
	SenderID string `json:"senderId"`
}

// Send starts a new round, which ends the earlier links, and makes sender the invite's sender.
func (i *Invite) Send(org *Org, sender *User, now time.Time) {
	i.Sender, i.SenderEpoch = org.GrantBy(sender.Person, i.Role), sender.AccessEpoch
	i.Round++
	i.ExpiresAt = now.Add(InviteLife)
}

// Status is worked out on every read, so an invite is revoked the moment its
// sender loses the right to send it.
func (i *Invite) Status(org *Org, sender *User, now time.Time) InviteStatus {
	switch {
	case i.Outcome != "":
		return i.Outcome
	case !org.GrantValid(i.Sender) || sender == nil || sender.AccessEpoch != i.SenderEpoch:
		return InviteIsRevoked
	case !now.Before(i.ExpiresAt):
		return InviteIsExpired
	default:
		return InviteIsPending
	}
}
