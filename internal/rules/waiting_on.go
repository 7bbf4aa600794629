package rules

import (
	"context"
	"slices"
	"strings"

	"github.com/signoff-pm/signoff/internal/access"
	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/store"
)

// SetWaitingOn works out whom a pending report waits on, and whether they are too few. It stages nothing.
//
// All named reviewers who may approve are asked. While they are too few, each of these is added in
// turn: the task's owner, its parent's, the project's, the project's other managers, the
// organization's owners, and its admins.
func SetWaitingOn(ctx context.Context, s *store.Session, task *domain.Task, report *domain.Report) error {
	project, err := store.Project(task.Scope).Get(ctx, s)
	if err != nil {
		return err
	}
	named := domain.IDs(task.ReviewerPeople())
	owners := slices.DeleteFunc([]string{task.Owner.ID, project.ParentOwnership(task).UserID, project.Owner.ID}, func(id string) bool { return id == "" })
	if err := s.Load(ctx, factsOf(slices.Concat(named, owners), task.Scope)); err != nil {
		return err
	}
	w := &waitingList{s: s, task: task, report: report, needed: report.Required() - len(report.Approvals)}
	w.add(named, func(f *access.Facts) bool { return f.NamedReviewer(task) })
	w.fallBackOn(owners, func(f *access.Facts) bool { return f.Owns(task) })
	w.fallBackOn(owners, func(f *access.Facts) bool { return project.ParentOwnership(task).HeldBy(f.Member) })
	w.fallBackOn(owners, func(f *access.Facts) bool { return project.OwnedBy(f.Member) })
	if !w.enough() {
		managers, err := Managers(ctx, s, task.Scope)
		if err != nil {
			return err
		}
		ids := domain.IDs(managers)
		w.fallBackOn(ids, func(f *access.Facts) bool { return f.HasProjectRole() && f.ProjectMembership.Role == domain.Manager })
		w.fallBackOn(ids, func(f *access.Facts) bool { return f.OrgRoleAtLeast(domain.OrgOwner) })
		w.fallBackOn(ids, func(f *access.Facts) bool { return f.OrgRoleAtLeast(domain.OrgAdmin) })
	}
	report.WaitingOn, report.Stalled = w.asked, !w.enough()
	return nil
}

// waitingList collects those whom a report waits on. Their facts must have been loaded.
type waitingList struct {
	s      *store.Session
	task   *domain.Task
	report *domain.Report
	needed int

	asked    []domain.Person
	countsAs []string // whose approvals theirs would be, each once
}

func (w *waitingList) enough() bool { return len(w.countsAs) >= w.needed }

func (w *waitingList) add(userIDs []string, belongs func(*access.Facts) bool) {
	for _, id := range userIDs {
		f := w.s.Facts(id, w.task.Scope)
		if len(w.asked) == domain.MaxWaitingOn || !f.MayApprove(w.task, w.report) || !belongs(f) || slices.Contains(w.asked, f.User.Person) {
			continue
		}
		if w.asked = append(w.asked, f.User.Person); !slices.Contains(w.countsAs, f.CountsAs()) {
			w.countsAs = append(w.countsAs, f.CountsAs())
		}
	}
}

// fallBackOn adds people, never API keys, unless there are enough. Someone whose key has been asked
// would add no approval.
func (w *waitingList) fallBackOn(userIDs []string, belongs func(*access.Facts) bool) {
	if !w.enough() {
		w.add(userIDs, func(f *access.Facts) bool {
			return belongs(f) && !f.User.Service() && !slices.Contains(w.countsAs, f.User.ID)
		})
	}
}

// Managers returns by username the people who can act as a project's managers, the organization's
// owners and admins among them. It loads their facts.
func Managers(ctx context.Context, s *store.Session, scope domain.Scope) ([]domain.Person, error) {
	memberships := store.ProjectMembershipsIn(scope).Whole()
	if err := s.Load(ctx, store.Org(scope.Org), memberships); err != nil {
		return nil, err
	}
	people := new(domain.Value(store.Org(scope.Org).In(s))).AdminPeople()
	err := memberships.Each(ctx, s, func(membership *domain.ProjectMembership) error {
		if membership.Role == domain.Manager {
			people = append(people, membership.User)
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	if err := s.Load(ctx, store.FactsOfAll(people, scope)); err != nil {
		return nil, err
	}
	slices.SortFunc(people, func(a, b domain.Person) int { return strings.Compare(a.Username, b.Username) })
	return slices.DeleteFunc(slices.Compact(people), func(person domain.Person) bool {
		f := s.Facts(person.ID, scope)
		return !f.Acts() || f.User.Service() || f.Role() != domain.Manager
	}), nil
}

func factsOf(userIDs []string, scope domain.Scope) store.Source {
	return store.ForEach(userIDs, func(id string) store.Source { return store.FactsOf(id, scope) })
}
