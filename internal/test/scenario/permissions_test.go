package scenario

import (
	"maps"
	"net/http"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/signoff-pm/signoff/internal/api"
	"github.com/signoff-pm/signoff/internal/rest"
	"github.com/signoff-pm/signoff/internal/test/apitest"
	"github.com/signoff-pm/signoff/internal/test/testenv"
)

// everyRoute returns the API's routes by their names in the matrix.
func everyRoute() map[string]rest.Route {
	short := strings.NewReplacer(rest.TaskPath, "T", rest.ProjectPath, "P", rest.OrgPath, "O")
	routes := map[string]rest.Route{}
	for _, group := range api.Groups() {
		for _, route := range group.Routes {
			routes[short.Replace(route.Key())] = route
		}
	}
	return routes
}

// permission is a row of the matrix.
type permission struct {
	route    string
	statuses map[string]int // by column
}

var permissionColumns = strings.Fields("anon out left padm pro own adm key mem ro pown mgr lead lead2 con view guest rem")

func readPermissions(t *testing.T) (rows []permission) {
	root, err := testenv.Root()
	require.NoError(t, err)
	text, err := os.ReadFile(filepath.Join(root, "testdata", "permissions.txt"))
	require.NoError(t, err)
	for line := range strings.Lines(string(text)) {
		fields := strings.Fields(line)
		if len(fields) == 0 || fields[0] == "#" {
			continue
		}
		if fields[0] == "route" {
			require.Equal(t, permissionColumns, fields[1:])
			continue
		}
		row, cells := permission{fields[0] + " " + fields[1], map[string]int{}}, fields[2:]
		if len(cells) == 1 {
			cells = slices.Repeat(cells, len(permissionColumns))
		}
		require.Len(t, cells, len(permissionColumns), row.route)
		for i, cell := range cells {
			row.statuses[permissionColumns[i]], err = strconv.Atoi(cell)
			require.NoError(t, err, row.route)
		}
		rows = append(rows, row)
	}
	return rows
}

func TestEveryRouteHasOneRowInThePermissionMatrix(t *testing.T) {
	t.Parallel()
	var listed []string
	for _, row := range readPermissions(t) {
		listed = append(listed, row.route)
	}
	routes := everyRoute()
	for route := range routes {
		require.True(t, slices.Contains(listed, route), "add a row for %s to testdata/permissions.txt", route)
	}
	assert.ElementsMatch(t, slices.Collect(maps.Keys(routes)), listed, "A: the routes; B: the rows of testdata/permissions.txt")
}

// castScene makes a scene with someone for each column.
func castScene(app *apitest.App) (*scene, map[string]*apitest.Person) {
	org := app.Org("acme")
	cast := map[string]*apitest.Person{"anon": app.Anyone(), "out": app.Org("other").Owner, "padm": app.PlatformAdmin("padm"), "own": org.Owner}
	for name, role := range map[string]string{"left": "admin", "pro": "owner", "adm": "admin", "ro": "readonly"} {
		cast[name] = org.Add(name, role)
	}
	for name := range strings.FieldsSeq("mem pown mgr lead lead2 con view guest rem") {
		cast[name] = org.Add(name, "member")
	}
	s := &scene{
		app: app, org: org, lead: cast["lead"], author: cast["con"], runner: cast["mem"], assignees: []*apitest.Person{cast["con"], cast["guest"]},
		roles: map[*apitest.Person]string{
			cast["ro"]: "manager", cast["mgr"]: "manager", cast["lead"]: "lead", cast["lead2"]: "lead", cast["con"]: "contributor", cast["view"]: "viewer",
		},
	}
	s.populate(cast["pown"])
	cast["key"] = app.WithToken(app.Anyone().Post("/v1/auth/token", Map{"apiKey": s.fixed["apiKey"]}).Is(200).Str("accessToken"))

	gone := List{s.project.Join(cast["left"], "manager"), s.project.Join(cast["rem"], "manager")}
	s.lead.Post(s.fixed.fill(rest.TaskPath)+"/assignees", Map{"users": gone}).Is(200, "task.assigned")
	removeFromOrg(org, org.Owner, cast["left"]).Is(204, "member.removed")
	removeFromProject(s.project, org.Owner, cast["rem"]).Is(204, "project.member_removed")
	app.SetPlatformRole(cast["pro"], "readonly")
	app.WorkersWrote("task.unassigned", "task.unassigned")
	return s, cast
}

// On the slower engines each route gets one success and three refusals, taken
// from other columns for each route.
func TestThePermissionMatrixHolds(t *testing.T) {
	t.Parallel()
	app := apitest.Start(t)
	s, cast := castScene(app)
	routes, probes := everyRoute(), s.probes()

	for i, row := range readPermissions(t) {
		var allowed, refused []string
		for _, column := range permissionColumns {
			if row.statuses[column] < 400 || row.statuses[column] == 422 {
				allowed = append(allowed, column)
			} else {
				refused = append(refused, column)
			}
		}
		allowed, refused = apitest.Bulk(allowed, someOf(allowed, 1, i)), apitest.Bulk(refused, someOf(refused, 3, i))

		app.Run(row.route, func(t *testing.T) {
			require.Contains(t, routes, row.route)
			require.NotEmpty(t, allowed, "without a success, the refusals could be those of a wrong request")
			route, probe, at := routes[row.route], probes[row.route], maps.Clone(s.fixed)
			for n, column := range allowed {
				if probe.before != nil {
					probe.before(at)
				}
				if n == 0 {
					for _, column := range refused {
						answer := probe.send(cast[column], route, at)
						assert.Equal(t, row.statuses[column], answer.Status, "%s: %s", column, answer)
					}
				}
				if probe.own != nil {
					probe.own(cast[column], at)
				}
				answer := probe.send(cast[column], route, at).Is(row.statuses[column], strings.Fields(probe.event)...)
				assert.Equal(t, probe.code, answer.Code())
				if route.Status == http.StatusCreated && n == 0 && strings.HasPrefix(answer.Location(), "/v1/orgs") {
					cast[column].Get(answer.Location()).Is(200)
				}
				if probe.signsOut {
					cast[column].SignInAgain()
				}
				if probe.after != nil {
					probe.after(at)
				}
			}
		})
	}
}

func (p probe) send(who *apitest.Person, route rest.Route, at pathVars) *apitest.Response {
	var body any
	if p.body != nil {
		body = p.body(at)
	}
	return who.Do(route.Method, at.fill(route.Path)+p.query, body)
}

// someOf takes at most n columns, from a start that moves with turn.
func someOf(columns []string, n, turn int) (some []string) {
	for i := range min(n, len(columns)) {
		some = append(some, columns[(turn*n+i)%len(columns)])
	}
	return some
}
