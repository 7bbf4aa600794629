package domain

import "slices"

// Reviewer is someone who was named to decide a task's reports.
type Reviewer struct {
	Person
	// MembershipID is the id of their ProjectMembership or, for an organization admin with no
	// project role, of their Member. They stop being a reviewer when it ends.
	MembershipID string `json:"membershipId"`
}

// Reviewer returns a person's entry among the task's reviewers, or nil.
func (t *Task) Reviewer(userID string) *Reviewer {
	for i := range t.Reviewers {
		if t.Reviewers[i].ID == userID {
			return &t.Reviewers[i]
		}
	}
	return nil
}

// ReviewerPeople returns the task's reviewers as people.
func (t *Task) ReviewerPeople() []Person {
	people := make([]Person, len(t.Reviewers))
	for i, reviewer := range t.Reviewers {
		people[i] = reviewer.Person
	}
	return people
}

// SetReviewers replaces the task's reviewers, and notes the change. The same reviewers in another
// order are no change.
func (t *Task) SetReviewers(changes *Changes, reviewers []Reviewer) {
	isNew := func(reviewer Reviewer) bool { return !slices.Contains(t.Reviewers, reviewer) }
	if len(reviewers) == len(t.Reviewers) && !slices.ContainsFunc(reviewers, isNew) {
		return
	}
	from := t.ReviewerPeople()
	t.Reviewers = reviewers
	*changes = append(*changes, Change{Field: "reviewers", From: encode(from), To: encode(t.ReviewerPeople())})
}

// Participants returns those whose loss of access changes an open task, each once: its assignees,
// its reviewers, and former assignees whose approval stands.
func (t *Task) Participants() []Person {
	people := t.ReviewerPeople()
	for _, row := range t.Assignments {
		if (row.Active || row.Approved) && t.Reviewer(row.User.ID) == nil {
			people = append(people, row.User)
		}
	}
	return people
}
