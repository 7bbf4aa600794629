package tasks

import (
	"slices"

	"github.com/signoff-pm/signoff/internal/domain"
)

// selection collects one page from tasks that come in any order, and counts them all.
type selection struct {
	order
	after sortKey // zero on the first page
	limit int

	total int
	first []ranked // in order, and one more than a page, to know whether there is a next
}

type ranked struct {
	key     sortKey
	summary *domain.TaskSummary
}

func (s *selection) add(t *domain.TaskSummary) {
	s.total++
	key := s.key(t)
	full := len(s.first) > s.limit
	if !s.follows(key) || (full && s.compare(key, s.first[s.limit].key) > 0) {
		return
	}
	if full {
		s.first = s.first[:s.limit]
	}
	at, _ := slices.BinarySearchFunc(s.first, key, func(r ranked, key sortKey) int { return s.compare(r.key, key) })
	s.first = slices.Insert(s.first, at, ranked{key, t})
}

func (s *selection) follows(key sortKey) bool {
	return s.after.number == 0 || s.compare(key, s.after) > 0
}

// page returns the selected tasks, and the key that the next page follows: zero if there is none.
func (s *selection) page() (page []ranked, next sortKey) {
	if len(s.first) <= s.limit {
		return s.first, sortKey{}
	}
	return s.first[:s.limit], s.first[s.limit-1].key
}
