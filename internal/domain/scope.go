package domain

// Scope is an organization, a project within it, or neither.
type Scope struct {
	Org     string `json:"org,omitempty"`
	Project string `json:"project,omitempty"`
}
