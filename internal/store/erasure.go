package store

import (
	"context"
	"strings"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/table"
)

// erasePage keeps a commit of the largest items within DynamoDB's 4 MB.
const erasePage = 25

// EraseProject removes all of a project that can no longer be restored, but for
// a tombstone that reserves its key. The tombstone comes last, so a run that is
// cut short is taken up again.
func (s *Store) EraseProject(ctx context.Context, scope domain.Scope, deleteObjects DeleteObjects) error {
	return erase(ctx, s, Project(scope),
		func(project *domain.Project) domain.Deletion { return project.Deletion },
		func() error { return s.emptyProject(ctx, scope, deleteObjects) },
		func(session *Session, project *domain.Project) *domain.Project {
			moveReservations(session, projectNames, heldNames(project), nil, nil)
			return &domain.Project{Scope: scope, Deletion: domain.Deletion{Erased: true}}
		})
}

// EraseOrg is EraseProject for an organization, with its projects and service accounts. It calls
// forget for each service account before removing its profile.
func (s *Store) EraseOrg(ctx context.Context, slug string, deleteObjects DeleteObjects, forget func(*domain.User) error) error {
	empty := func() error {
		err := ProjectsOf(slug).Each(ctx, s.Begin(), func(project *domain.Project) error {
			return s.emptyProject(ctx, project.Scope, deleteObjects)
		})
		if err != nil {
			return err
		}
		if err := s.eraseServiceAccounts(ctx, slug, forget); err != nil {
			return err
		}
		return s.emptyScope(ctx, domain.Scope{Org: slug})
	}
	return erase(ctx, s, Org(slug),
		func(org *domain.Org) domain.Deletion { return org.Deletion },
		empty,
		func(*Session, *domain.Org) *domain.Org {
			return &domain.Org{Slug: slug, Deletion: domain.Deletion{Erased: true}}
		})
}

func erase[T any](
	ctx context.Context, s *Store, top Ref[T],
	deletion func(*T) domain.Deletion, empty func() error, tombstone func(*Session, *T) *T,
) error {
	var overdue bool
	ifOverdue := func(change func(*Session, *T)) error {
		return s.Update(ctx, func(session *Session) error {
			value, err := top.Get(ctx, session)
			overdue = value != nil && deletion(value).DeletedAt != nil && !deletion(value).Restorable(session.Now)
			if overdue {
				session.WithoutEvent()
				change(session, value)
			}
			return err
		})
	}
	// Rewriting the item changes its revision, which fails the commit of any session that read it
	// as restorable.
	if err := ifOverdue(top.kind.Put); err != nil || !overdue {
		return err
	}
	if err := empty(); err != nil {
		return err
	}
	return ifOverdue(func(session *Session, value *T) {
		for name, count := range session.known[top.key].stored.Counts {
			session.add(top.key, name, -count)
		}
		top.kind.Put(session, tombstone(session, value))
	})
}

func (s *Store) eraseServiceAccounts(ctx context.Context, slug string, forget func(*domain.User) error) error {
	query := table.Query{Index: table.Lists, PK: orgPK(slug, "TRACES"), Prefix: prefix("USER")}
	return s.eachPage(ctx, query, func(items []table.Item) error {
		for _, item := range items {
			if !strings.HasSuffix(item.Lists.SK, "#PROFILE") {
				continue
			}
			user, err := Users.at(item.Key).Get(ctx, s.Begin())
			if err == nil && user != nil {
				if err = forget(user); err == nil {
					err = s.EmptyUser(ctx, user.ID)
				}
			}
			if err != nil {
				return err
			}
		}
		return nil
	})
}

func (s *Store) emptyProject(ctx context.Context, scope domain.Scope, deleteObjects DeleteObjects) error {
	if err := s.eraseFiles(ctx, scope, deleteObjects); err != nil {
		return err
	}
	return s.emptyScope(ctx, scope)
}

func (s *Store) emptyScope(ctx context.Context, scope domain.Scope) error {
	if err := s.erasePostings(ctx, scope); err != nil {
		return err
	}
	return s.empty(ctx,
		table.Query{PK: scopePK(scope, titleWordsPart)},
		table.Query{PK: scopePK(scope, textWordsPart)},
		table.Query{PK: scopePK(scope, indexPart)},
		table.Query{PK: scopePK(scope, importsPart)},
		table.Query{PK: scopePK(scope, internalLogPart)},
		table.Query{Index: table.Lists, PK: scopePK(scope, "TRACES")},
		table.Query{PK: scopePK(scope)},
		table.Query{PK: scopePK(scope, statsPart)},
		table.Query{PK: scopePK(scope, workPart)},
		table.Query{PK: scopePK(scope, logPart)},
	)
}

// empty deletes all that some queries find, whatever its kind, but an organization's own item.
func (s *Store) empty(ctx context.Context, queries ...table.Query) error {
	for _, query := range queries {
		err := s.eachPage(ctx, query, func(items []table.Item) error {
			return s.Update(ctx, func(session *Session) error {
				for _, item := range items {
					if item.Kind != Orgs.name {
						session.write(item.Key).Delete = true
					}
				}
				return nil
			})
		})
		if err != nil {
			return err
		}
	}
	return nil
}

func (s *Store) eachPage(ctx context.Context, query table.Query, visit func([]table.Item) error) error {
	query.Limit = erasePage
	for ctx.Err() == nil {
		result, err := s.table.Read(ctx, nil, query)
		if err != nil {
			return err
		}
		page := result.Pages[0]
		if err := visit(page.Items); err != nil || !page.More {
			return err
		}
		query.After = page.Items[len(page.Items)-1].Place(query.Index).SK
	}
	return ctx.Err()
}
