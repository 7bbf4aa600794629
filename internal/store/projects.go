package store

import (
	"time"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/table"
)

// Projects live in their organization's partition, so that one query lists
// them. An erased one stays, to reserve its key.
var Projects = &Kind[domain.Project]{
	name: "project",
	place: func(p *domain.Project) table.Item {
		return erasable(p.Deletion, projectErasureTimer, projectKey(p.Scope))
	},
	counts: func(p *domain.Project, counts table.Counts) { p.ChildCounts = childCounts(counts) },
	needsFormat2: func(p *domain.Project) bool {
		return p.ReviewPolicy != (domain.ReviewPolicy{}) || p.PlanAhead || len(p.TaskTransfers) > 0
	},
}

func projectKey(scope domain.Scope) table.Key {
	return table.Key{PK: orgPK(scope.Org), SK: join("PROJECT", scope.Project)}
}

// Project names a project.
func Project(scope domain.Scope) Ref[domain.Project] { return Projects.at(projectKey(scope)) }

// ProjectsOf lists an organization's projects by key, deleted and erased ones too.
func ProjectsOf(org string) List[domain.Project] {
	return Projects.list(table.Query{PK: orgPK(org), Prefix: prefix("PROJECT")})
}

// ProjectsToErase lists the projects that can no longer be restored.
func ProjectsToErase(now time.Time) List[domain.Project] {
	return due(Projects, projectErasureTimer, now)
}

// projectName reserves a name for a project until that project is renamed or erased.
type projectName struct {
	domain.Scope
	Hash string `json:"hash"`
}

var projectNames = &Kind[projectName]{name: "project-name", place: func(n *projectName) table.Item {
	return table.Item{Key: table.Key{PK: orgPK(n.Org), SK: join("NAME", n.Hash)}}
}}

func namesOf(project *domain.Project, withFolded bool) (reservations []projectName) {
	for _, hash := range nameHashes(project.Name, withFolded) {
		reservations = append(reservations, projectName{Scope: project.Scope, Hash: hash})
	}
	return reservations
}

func heldNames(project *domain.Project) []projectName {
	if project == nil {
		return nil
	}
	return namesOf(project, project.HoldsFoldedName)
}

// SaveProject stages a project that may be new or renamed. The commit fails if
// its key or name is taken.
func (s *Session) SaveProject(project *domain.Project) error {
	old, err := Projects.before(s, project)
	if err != nil {
		return err
	}
	if old == nil || domain.Fold(old.Name) != domain.Fold(project.Name) {
		project.HoldsFoldedName = hasFoldedForm(project.Name)
	}
	if old == nil {
		Projects.Create(s, project, domain.ErrKeyTaken)
	} else {
		Projects.Put(s, project)
	}
	moveReservations(s, projectNames, heldNames(old), heldNames(project), domain.ErrNameTaken)
	return nil
}

// GuardEmpty makes the commit depend on a project having no phases or tasks.
func (s *Session) GuardEmpty(project *domain.Project) {
	s.require(projectKey(project.Scope), table.Condition{Test: table.CountIs, Count: childCount})
}
