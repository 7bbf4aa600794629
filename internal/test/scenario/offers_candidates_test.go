package scenario

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/signoff-pm/signoff/internal/test/apitest"
)

// fullTeam is a Team with the rarer kinds of member too.
type fullTeam struct {
	*apitest.Team
	app     *apitest.App
	members []*apitest.Person // by username
}

func startFullTeam(t *testing.T) fullTeam {
	t.Helper()
	t.Parallel()
	app := apitest.Start(t, apitest.AnyEvents())
	team := app.Team()
	removed := team.Project.Add("removed", "lead")
	removeFromProject(team.Project, team.Manager, removed).Is(204)
	_, robot := (&crew{App: app, org: team.Org}).apiKey(team.Owner, "admin")
	members := []*apitest.Person{
		team.Owner, team.Admin, team.Member, team.Readonly, team.Manager, team.Lead, team.Contributor, team.Viewer, team.Guest, removed, robot,
	}
	slices.SortFunc(members, func(a, b *apitest.Person) int { return strings.Compare(a.Username, b.Username) })
	app.Settle()
	return fullTeam{team, app, members}
}

// listsExactly checks that a list of candidates has just the members for whom accepts holds, at any page size.
func (team fullTeam) listsExactly(t *testing.T, who *apitest.Person, path string, accepts func(*apitest.Person) bool) {
	t.Helper()
	whole, paged := who.All(path), who.AllBy(2, path)
	accepted := slices.DeleteFunc(slices.Clone(team.members), func(p *apitest.Person) bool { return !accepts(p) })
	require.NotEmpty(t, accepted)
	require.Less(t, len(accepted), len(team.members))
	whole.Has("#.user.username", accepted)
	paged.Has("#.user.username", accepted)
}

// takes reports whether a request succeeded. If not, it must have been refused for the person it names.
func takes(t *testing.T, answer *apitest.Response) bool {
	t.Helper()
	require.Contains(t, []int{200, 201, 422}, answer.Status, "%s", answer)
	return answer.Status != 422
}

func TestCandidatesAreExactlyThoseWhoAreAccepted(t *testing.T) {
	team := startFullTeam(t)
	app, web, lead := team.app, team.Project, team.Lead
	ofTask, ofProject := team.Task.Path+"/candidates?for=", web.Path+"/candidates?for="

	for _, path := range []string{ofTask, ofProject} {
		app.Run("reviewers", func(t *testing.T) {
			team.listsExactly(t, lead, path+"reviewer", func(p *apitest.Person) bool {
				return takes(t, lead.Patch(team.Task.Path, Map{"reviewers": List{p.ID}}))
			})
		})
	}
	app.Run("a task's owner", func(t *testing.T) {
		team.listsExactly(t, lead, ofTask+"owner", func(p *apitest.Person) bool {
			return p != lead && takes(t, lead.Post(web.TaskOf(lead).Path+"/transfer", Map{"user": p.ID}))
		})
	})
	app.Run("assignees", func(t *testing.T) {
		team.listsExactly(t, lead, ofProject+"assignee", func(p *apitest.Person) bool {
			return takes(t, lead.Post(web.Path+"/tasks", Map{"title": "For " + p.Username, "assignees": List{p.ID}}))
		})
	})
	app.Run("the project's owner", func(t *testing.T) {
		team.listsExactly(t, team.Manager, ofProject+"owner", func(p *apitest.Person) bool {
			return p != team.Manager && takes(t, team.Owner.Post(web.Path+"/transfer", Map{"user": p.ID}))
		})
	})
}

func TestCandidatesForAMentionAreExactlyThoseWhoAreMentioned(t *testing.T) {
	team := startFullTeam(t)
	report := team.Contributor.Report(team.Task)
	onTask := team.Task.Path + "/candidates?for=mention"
	onReport := onTask + "&reportId=" + report.ID
	var everyone strings.Builder
	for _, p := range team.members {
		fmt.Fprintf(&everyone, "@%s ", p.Username)
	}
	for path, thread := range map[string]apitest.Thing{onTask: team.Task, onReport: report} {
		mentioned := team.Contributor.Comment(thread, everyone.String()).Strs("mentions.#.username")
		team.listsExactly(t, team.Contributor, path, func(p *apitest.Person) bool { return slices.Contains(mentioned, p.Username) })

		for _, who := range team.members {
			listed, wrote := who.Get(path), who.Post(thread.Path+"/comments", Map{"content": "A remark"})
			assert.Equal(t, wrote.Status == 201, listed.Status == 200, "%s; %s", listed, wrote)
		}
	}

	team.Viewer.All(apitest.Query(onTask, "q", team.Lead.Username)).Has("#.user.username", List{team.Lead})
	team.Guest.All(onTask).Has("#.user.username", List{team.Guest, team.Lead})
	team.Guest.All(onTask+"&reportId="+team.Guest.Report(team.Task).ID).Has("#.user.username", List{team.Guest, team.Lead})

	team.Lead.Get(onTask+"&reportId="+team.Phase.ID).Refused(404, "not_found")
	team.Lead.Get(team.Task.Path + "/candidates?for=owner&reportId=" + report.ID).Invalid("query.reportId")
	team.Viewer.Get(team.Task.Path+"/candidates?for=reviewer").Refused(403, "forbidden")
	team.Lead.Get(onTask + "&cursor=nonsense").Invalid("query.cursor")
}

// The rights of 200 people are read at a time.
func TestCandidatesAreFoundInALargeProject(t *testing.T) {
	c := startBoss(t, apitest.AnyEvents())
	everyone := []*apitest.Person{c.boss}
	for i := range apitest.Bulk(205, 3) {
		everyone = append(everyone, c.web.Add(fmt.Sprintf("person%03d", i), "viewer"))
	}
	c.Settle()
	reviewers, last := c.web.Path+"/candidates?for=reviewer", everyone[len(everyone)-1]
	c.boss.Get(apitest.Query(reviewers, "q", last.Username)).Is(200).Has("items.#.user.username", List{last}).Has("nextCursor", nil)
	c.boss.AllBy(100, reviewers).Has("#.user.username", everyone)
}

func TestAProjectsReadsAreExactAndItHoldsItsWorkflow(t *testing.T) {
	team := startFullTeam(t)
	path := team.Project.Path
	workflow := team.Manager.Put(path+"/workflow", renamedColumns("Our")).Is(200)
	for _, who := range []*apitest.Person{team.Admin, team.Readonly, team.Manager, team.Lead, team.Contributor, team.Viewer, team.Guest} {
		readsExactly(t, who, path, map[string][]string{
			"members": {"/members", "/candidates"}, "activity": {"/activity"}, "statistics": {"/statistics", "/overview"},
		})
		who.Get(path).Has("workflow", workflow.JSON)
	}
}
