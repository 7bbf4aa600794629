package stress

import (
	"encoding/base64"
	"encoding/json"
	"maps"
	"math/rand/v2"
	"net/http"
	"net/url"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/signoff-pm/signoff/internal/rest"
	"github.com/signoff-pm/signoff/internal/test/apitest"
)

// oddValues are JSON that no field expects. None is a URL, so none can give a webhook a host.
var oddValues = []string{
	`null`, `true`, `0`, `-0`, `-1`, `1.5`, `2147483648`, `9223372036854775808`, `1e30`, `1e999`,
	`[]`, `[null]`, `[[]]`, `[{}]`, `[1e30]`, `[""]`, `{}`, `{"": null}`,
	`""`, `" "`, `"\u0000"`, `"a\u0000b"`, `"a\r\nb"`, `"\u001b[31m"`, `"\ud800"`, `"\uffff\u202e"`, `"İß\u212a"`, `"%s%n#"`,
	`"0000-01-01"`, `"9999-12-31"`, `"00000000-0000-0000-0000-000000000000"`,
	`"` + strings.Repeat("#", 255) + `"`, `"` + strings.Repeat(wide, 255) + `"`, `"` + strings.Repeat("x", 30_000) + `"`,
	strings.Repeat("[", 11_000) + strings.Repeat("]", 11_000),
}

// oddTexts go where a path, a query or a header has a value.
var oddTexts = []string{
	"0", "-1", "1e3", "99999999999999999999", "null", " ", "a/b", "\x00", "\xff", "%", "*", `W/"`, wide, "a@b",
	"00000000-0000-0000-0000-000000000000", "0000-01-01", strings.Repeat("#", 255), strings.Repeat("#", 512), strings.Repeat("x", 3000),
	base64.RawURLEncoding.EncodeToString([]byte("task:\xff")) + "_00", // as an unsubscribe token starts
}

// mutations returns a way to replace each value of a body, at any depth, in any body of its shape.
func mutations(body any) []func(body any, odd raw) any {
	all := []func(any, raw) any{func(_ any, odd raw) any { return odd }}
	switch body := body.(type) {
	case Map:
		for _, name := range slices.Sorted(maps.Keys(body)) {
			for _, mutate := range mutations(body[name]) {
				all = append(all, func(other any, odd raw) any { return with(other.(Map), Map{name: mutate(other.(Map)[name], odd)}) })
			}
		}
	case List:
		for _, mutate := range mutations(body[0]) {
			all = append(all, func(other any, odd raw) any { return append(List{mutate(other.(List)[0], odd)}, other.(List)[1:]...) })
		}
	}
	return all
}

// raw is JSON that encode leaves as it is. Package json would refuse some of it.
type raw string

func encode(t *testing.T, value any) string {
	t.Helper()
	var parts []string
	switch value := value.(type) {
	case raw:
		return string(value)
	case Map:
		for name, field := range value {
			parts = append(parts, `"`+name+`":`+encode(t, field))
		}
		return "{" + strings.Join(parts, ",") + "}"
	case List:
		for _, item := range value {
			parts = append(parts, encode(t, item))
		}
		return "[" + strings.Join(parts, ",") + "]"
	default:
		encoded, err := json.Marshal(value)
		require.NoError(t, err)
		return string(encoded)
	}
}

func fieldsOf(route rest.Route) []string {
	return slices.Sorted(maps.Keys(rest.NewRegistry().Schema(route.In, false, "").Properties))
}

func hasBody(route rest.Route) bool {
	return !route.ReadsQuery() && route.In != reflect.TypeFor[rest.None]()
}

// survived checks an answer. The harness has held it against the OpenAPI document.
func survived(t *testing.T, r *Response, sent string) {
	t.Helper()
	assert.Less(t, r.Status, 500, "%.300s\n%s", sent, r)
	count("odd requests", 1)
}

// noTrouble lets the workers and jobs meet whatever was stored.
func noTrouble(t *testing.T, app *apitest.App) {
	t.Helper()
	app.RunJobs()
	for line := range strings.Lines(app.Log()) {
		assert.Contains(t, line, `"level":"INFO"`)
	}
}

// worksOnce are the routes whose success would have every later body refused for the same reason.
var worksOnce = []string{
	"createReport", "approveReport", "rejectReport", "revokeReport", "completeTask", "cancelTask", "acceptInvite", "addOrgMember", "addProjectMember",
}

func TestNoBodyGivesA500(t *testing.T) {
	sequential(t)
	app := apitest.Start(t, apitest.AnyEvents())
	cast := newCast(app)
	for _, route := range slices.DeleteFunc(allRoutes(), func(route rest.Route) bool { return !hasBody(route) }) {
		app.Run(route.ID, func(t *testing.T) {
			scene := cast.scene()
			valid := scene.body(route)
			// A valid body may still name a wrong code or, without a token, a wrong password.
			r := scene.send(route, nil, "", valid)
			require.True(t, r.Status < 300 || r.Code() == "invalid_code" || route.Public() && r.Code() != "validation_failed", "the valid body: %s", r)
			for _, mutate := range mutations(valid) {
				for _, odd := range oddValues {
					if r.Status < 300 && slices.Contains(worksOnce, route.ID) {
						scene = cast.scene()
					}
					body := encode(t, mutate(scene.body(route), raw(odd)))
					r = scene.send(route, nil, "", body)
					survived(t, r, body)
				}
			}
		})
	}
	noTrouble(t, app)
}

func TestNoPathQueryOrHeaderGivesA500(t *testing.T) {
	sequential(t)
	app := apitest.Start(t, apitest.AnyEvents())
	cast, random := newCast(app), rand.New(rand.NewPCG(1, 0))
	scene := cast.scene()
	for _, route := range allRoutes() {
		if route.Method != http.MethodGet {
			scene = cast.scene()
		}
		var body any
		if hasBody(route) {
			body = scene.body(route)
		}
		names := variables(route.Path)
		for _, odd := range oddTexts {
			for i, name := range names {
				// The outer variables are read alike on every route, so a short run samples them.
				if i == len(names)-1 && route.Path[len(route.Path)-1] == '}' || soak || random.IntN(10) == 0 {
					survived(t, scene.send(route, map[string]string{name: url.PathEscape(odd)}, "", body), "")
				}
			}
			if route.ReadsQuery() {
				for _, name := range fieldsOf(route) {
					survived(t, scene.send(route, nil, "?"+name+"="+url.QueryEscape(odd), nil), "")
					if route.ID == "listTasks" { // which then reads the summaries
						survived(t, scene.send(route, nil, "?topLevel=true&"+name+"="+url.QueryEscape(odd), nil), "")
					}
				}
			}
		}
	}
	scene = cast.scene()
	for _, odd := range slices.DeleteFunc(slices.Clone(oddTexts), func(odd string) bool { return odd == "\x00" }) {
		for _, header := range []string{"Authorization", "Content-Type", "Content-Encoding", "If-Match", "Idempotency-Key"} {
			ann, task := cast.ann.With(header, odd), scene.task.Path
			survived(t, ann.Patch(task, Map{"points": 2}), header+": "+odd)
			survived(t, ann.Post(task+"/comments", Map{"content": "Hello"}), header+": "+odd)
		}
	}
	noTrouble(t, app)
}
