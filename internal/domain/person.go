package domain

// Person is how anyone is shown. Usernames never change, so it is safe to copy.
type Person struct {
	ID       string `json:"id" example:"5f0c1c0e-7d0b-4a57-9a5e-0d6c8f1b2a34"`
	Username string `json:"username" example:"ann"`
}

// IDs returns the ids of some people, in order, or nil if there are none.
func IDs(people []Person) (ids []string) {
	for _, person := range people {
		ids = append(ids, person.ID)
	}
	return ids
}

// Usernames returns the usernames of some people, in order, or nil if there are none.
func Usernames(people []Person) (usernames []string) {
	for _, person := range people {
		usernames = append(usernames, person.Username)
	}
	return usernames
}
