package stress

import (
	"cmp"
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/stretchr/testify/require"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/table"
	"github.com/signoff-pm/signoff/internal/test/apitest"
)

// audit holds all that is stored against the rules that no race or fault may break.
type audit struct {
	app    *apitest.App
	items  map[table.Key]table.Item
	broken []string
}

// brokenRules expects the workers to have settled.
func brokenRules(app *apitest.App) []string {
	a := &audit{app: app, items: app.Items()}
	a.tree()
	a.subtaskDates()
	a.reports()
	a.signOffs()
	a.reviewQueues()
	a.owners()
	a.projectMemberships()
	a.guestTasks()
	a.files()
	return a.broken
}

func (a *audit) expect(holds bool, format string, args ...any) {
	if !holds {
		a.broken = append(a.broken, fmt.Sprintf(format, args...))
	}
}

// stored returns the values of one kind of item, each with its counts.
func stored[T any](a *audit, kind string) map[*T]table.Counts {
	values := map[*T]table.Counts{}
	for _, item := range a.items {
		if item.Kind == kind {
			value := new(T)
			require.NoError(a.app.T(), json.Unmarshal(item.Data, value))
			values[value] = item.Counts
		}
	}
	return values
}

type spot struct {
	domain.Scope
	domain.Place
}

func (a *audit) tree() {
	nodes, counted, actual := map[spot]domain.Node{}, map[spot][2]int64{}, map[spot][2]int64{}
	add := func(node domain.Node, counts table.Counts) {
		at := spot{node.Scope, node.Place}
		nodes[at], counted[at] = node, [2]int64{counts["children"], counts["open"]}
	}
	for project, counts := range stored[domain.Project](a, "project") {
		add(project.Node(), counts)
	}
	for section, counts := range stored[domain.Section](a, "section") {
		add(section.Node(), counts)
	}
	titles := map[string]bool{}
	for task, counts := range stored[domain.Task](a, "task") {
		add(task.Node(), counts)
		title := fmt.Sprint(task.Scope, task.Node().Parent, domain.Fold(task.Title))
		a.expect(!titles[title], "two siblings have the title %s", title)
		titles[title] = true
	}
	guards := len(stored[domain.Scope](a, "title"))
	a.expect(guards == len(titles), "%d titles are held for %d tasks", guards, len(titles))

	for at, node := range nodes {
		if node.Place == domain.Root {
			continue
		}
		above := spot{node.Scope, node.Parent}
		parent, exists := nodes[above]
		a.expect(exists, "%v has lost its parent", at)
		a.expect(node.Completed || !parent.Completed, "%v is open under something complete", at)
		sum := actual[above]
		if sum[0]++; !node.Completed {
			sum[1]++
		}
		actual[above] = sum
		for ; exists; parent, exists = nodes[spot{node.Scope, parent.Parent}] {
			a.expect(parent.Dates.Contain(node.Dates), "%v runs %s, and %v above it %s", at, node.Dates, parent.Place, parent.Dates)
		}
	}
	for at := range nodes {
		a.expect(counted[at] == actual[at], "%v counts %v children and open ones, and has %v", at, counted[at], actual[at])
	}
}

// subtaskDates expects each task to have a copy of its subtasks' dates, and no others.
func (a *audit) subtaskDates() {
	copies, actual := map[string]string{}, map[string]string{}
	for task, counts := range stored[domain.Task](a, "task") {
		for name, value := range counts {
			if number, found := strings.CutPrefix(name, "dates"); found {
				copies[fmt.Sprint(task.Scope, task.Number, "/", number)] = fmt.Sprintf("%016d", value)
			}
		}
		if task.ParentNumber != 0 && task.Dates != (domain.Dates{}) {
			both := cmp.Or(task.Start, "00000000") + cmp.Or(task.Due, "00000000")
			actual[fmt.Sprint(task.Scope, task.ParentNumber, "/", task.Number)] = strings.ReplaceAll(string(both), "-", "")
		}
	}
	a.expect(maps.Equal(copies, actual), "tasks hold the dates %v, and their subtasks have %v", copies, actual)
}

func (a *audit) reports() {
	all, pending := map[spot]int{}, map[spot]int64{}
	for report := range stored[domain.Report](a, "report") {
		at := spot{report.Scope, domain.TaskPlace(report.Number)}
		if all[at]++; report.Status == domain.ReportIsPending {
			pending[at]++
		}
	}
	for task := range stored[domain.Task](a, "task") {
		at := spot{task.Scope, domain.TaskPlace(task.Number)}
		a.expect(task.Reports == all[at], "%v counts %d reports, and has %d", at, task.Reports, all[at])
		a.expect(task.Overview().Reports.Pending == pending[at], "%v miscounts its %d pending reports", at, pending[at])
		a.expect((task.Status == domain.UnderReview) == (pending[at] > 0), "%v is %s with %d pending reports", at, task.Status, pending[at])
		delete(all, at)
	}
	a.expect(len(all) == 0, "reports have lost their tasks: %v", all)
}

func (a *audit) owners() {
	owners, emails := map[string][]string{}, map[[2]string]bool{}
	for member := range stored[domain.Member](a, "member") {
		if emails[[2]string{member.Org, member.Email}] = true; member.Role == domain.OrgOwner {
			owners[member.Org] = append(owners[member.Org], member.User.ID)
		}
	}
	for org := range stored[domain.Org](a, "org") {
		members, listed := owners[org.Slug], org.Owners()
		a.expect(len(members) > 0, "%s has no owner", org.Slug)
		ghost := slices.ContainsFunc(listed, func(p domain.Person) bool { return !slices.Contains(members, p.ID) })
		a.expect(!ghost && len(listed) == len(members), "%s lists the owners %v, and has %v", org.Slug, listed, members)
	}
	for invite := range stored[domain.Invite](a, "invite") {
		// Its link would let them back in after a removal.
		a.expect(invite.Outcome != "" || !emails[[2]string{invite.Org, invite.Email}], "%s is a member, and still invited", invite.Email)
	}
}

func (a *audit) projectMemberships() {
	type holder struct {
		domain.Scope
		userID string
	}
	orgRoles, memberships := map[string]domain.OrgRole{}, map[holder]domain.ProjectMembership{}
	for member := range stored[domain.Member](a, "member") {
		orgRoles[member.ID] = member.Role
	}
	for membership := range stored[domain.ProjectMembership](a, "seat") {
		if !membership.Removed && orgRoles[membership.MemberID] != "" {
			memberships[holder{membership.Scope, membership.User.ID}] = *membership
		}
	}
	for project := range stored[domain.Project](a, "project") {
		a.expect(memberships[holder{project.Scope, project.Owner.ID}].Role == domain.Manager, "the owner of %v is no manager", project.Scope)
	}
	for task := range stored[domain.Task](a, "task") {
		for _, row := range task.Assignments {
			if membership := memberships[holder{task.Scope, row.User.ID}]; row.Active && task.Status != domain.Done {
				who := row.User.Username
				viewer := membership.Role == domain.Viewer && !orgRoles[membership.MemberID].AtLeast(domain.OrgAdmin) // admins act as managers
				a.expect(membership.ID == row.ProjectMembershipID, "%s is assigned to %s, and has left", who, task.Key())
				a.expect(!viewer, "%s is assigned to %s, and is a viewer", who, task.Key())
				a.expect(membership.Role != "" || row.Guest, "%s is assigned to %s, with no role and as no guest", who, task.Key())
			}
		}
	}
}

// guestTasks expects each project membership to count exactly the tasks that have its person as a guest.
func (a *audit) guestTasks() {
	for membership, counts := range stored[domain.ProjectMembership](a, "seat") {
		want := table.Counts{"holdings": 0}
		for task := range stored[domain.Task](a, "task") {
			if row := task.Assignment(membership.User.ID); task.Scope == membership.Scope && row != nil && row.Active && row.Guest {
				want[numbered("task", task.Number)] = int64(cmp.Or(task.ParentNumber, task.Number))
				if want["holdings"]++; task.Status != domain.Done {
					want[numbered("open", task.Number)] = int64(row.AccessEpoch + 1)
				}
			}
		}
		a.expect(maps.Equal(counts, want) || (counts == nil && len(want) == 1), "%s holds %v, and should hold %v", membership.User.Username, counts, want)
	}
}
