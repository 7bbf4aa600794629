package domain

import "time"

// Member is one unbroken membership of an organization. Rights in projects and groups name its ID,
// and joining again gives a new ID, so old rights do not come back.
type Member struct {
	Record
	ID          string  `json:"id"`
	Org         string  `json:"org"`
	User        Person  `json:"user"`
	FullName    *string `json:"fullName,omitempty"` // a copy, for search
	Email       string  `json:"email,omitempty"`
	Role        OrgRole `json:"role"`
	AccessEpoch int     `json:"spell,omitempty"` // see Assignment.AccessEpoch
	Key         *APIKey `json:"key,omitempty"`   // set for a service account
}

// FormerMember is the latest membership of someone who has left an organization. They may have joined again.
type FormerMember struct {
	Org      string    `json:"org"`
	User     Person    `json:"user"`
	Role     OrgRole   `json:"role"`
	JoinedAt time.Time `json:"joinedAt"`
	LeftAt   time.Time `json:"leftAt"`
}

// NewMember returns a membership that starts now.
func NewMember(org string, user *User, role OrgRole, now time.Time) *Member {
	return &Member{
		Record: NewRecord(now), ID: NewID(), Org: org,
		User: user.Person, FullName: user.FullName, Email: user.Email, Role: role,
	}
}

// SetRole changes the role. Becoming read-only raises AccessEpoch, which ends open assignments.
func (m *Member) SetRole(role OrgRole) {
	if role == OrgReadonly && m.Role != role {
		m.AccessEpoch++
	}
	m.Role = role
}
