package domain

// ServiceUsernamePrefix starts the username of every service account.
const ServiceUsernamePrefix = "key-"

// Switch turns an API key or a webhook on and off.
type Switch struct {
	Active  bool  `json:"active"`
	Creator Grant `json:"creator"`
}

// On reports whether it is active and its creator has been an admin ever since.
func (s Switch) On(org *Org) bool { return s.Active && org.GrantValid(s.Creator) }

// Set turns it on or off. It keeps its creator, who still knows its secret, unless they have lost
// the right to it: then the admin who turns it on takes it over, which Set reports. The creator's
// profile is needed only to turn it on.
func (s *Switch) Set(changes *Changes, active *bool, org *Org, creator *User, by Person) (tookOver bool) {
	on := s.On(org)
	if active == nil || *active == on {
		return false
	}
	Set(changes, "active", &on, active)
	s.Active = on
	if tookOver = on && (!org.GrantValid(s.Creator) || creator == nil || creator.Readonly()); tookOver {
		s.Creator = org.GrantBy(by, OrgAdmin)
	}
	return tookOver
}

// TakeOver makes an admin the creator, so that the switch works only during their present tenure. If
// it was off, it stays so.
func (s *Switch) TakeOver(org *Org, by Person) {
	s.Active, s.Creator = s.On(org), org.GrantBy(by, OrgAdmin)
}

// APIKey is the part of a Member that only a service account has. The key's secret is the account's
// password, which only the directory holds.
type APIKey struct {
	Switch
	Name string `json:"name"`
}
