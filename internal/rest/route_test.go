package rest_test

import (
	"context"
	"encoding/json"
	"net/http"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/signoff-pm/signoff/internal/access"
	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/rest"
)

func TestPathParametersReachTheHandlerInTheirCanonicalSpelling(t *testing.T) {
	f := serve(t, rest.Create(rest.ProjectPath+"/groups/{groupId}/notes", "note", "", access.ReadInOrg,
		func(_ context.Context, c *rest.Call, _ *rest.None) (*string, error) {
			c.Created("1")
			return new(groupID.Value(c) + " " + groupID.Of(c).Name), nil
		}))
	answer := f.send("bob", "POST /v1/orgs/ACME/projects/web/groups/"+strings.ToUpper(crewID)+"/notes", "")
	assert.JSONEq(t, `"`+crewID+` Crew"`, answer.Body.String())
	assert.Equal(t, acme+"/projects/WEB/groups/"+crewID+"/notes/1", answer.Header().Get("Location"))
}

func TestAMalformedPathParameterIsAbsentAndReadsNothing(t *testing.T) {
	f := serve(t, rest.Get(rest.TaskPath, "task", "", access.ReadTask, nothing), rest.Get(groupPath, "group", "", access.ReadInOrg, nothing))
	for _, path := range []string{
		"/v1/orgs/a%23b/groups/" + crewID, acme + "/groups/1", acme + "/groups/%ff", acme + "/projects/W%23B/tasks/1",
		acme + "/projects/WEB/tasks/0", acme + "/projects/WEB/tasks/-1", acme + "/projects/WEB/tasks/2147483648",
	} {
		assert.Equal(t, "404 not_found", outcome(f.send("ann", "GET "+path, "")), path)
	}
	assert.Zero(t, f.table.Take().RoundTrips)
}

func TestAnUndeclaredPathParameterIsAnErrorThatNamesIt(t *testing.T) {
	route := rest.Get(rest.OrgPath+"/notes/{noteId}", "note", "", access.ReadInOrg, nothing)
	_, err := route.Params()
	require.ErrorContains(t, err, "{noteId} is not declared")
	assert.Equal(t, http.StatusInternalServerError, serve(t, route).send("ann", "GET "+acme+"/notes/1", "").Code)

	params, err := rest.WithParams([]rest.Route{route}, rest.IDParam("noteId", "note"))[0].Params()
	require.NoError(t, err)
	require.Len(t, params, 2)
	assert.Equal(t, "The note's id.", params[1].Doc)
}

func TestIfMatchIsComparedWithTheInnermostThingOrTheRoutesOwnVersion(t *testing.T) {
	post := func(path string) rest.Route { return rest.Post(path, path, "", access.Personal, nothing) }
	seven := func(*rest.Call) int { return 7 }
	f := serve(t, post(rest.OrgPath), post(groupPath), post(groupPath+"/own").MatchingVersion(seven), post("/v1/own").MatchingVersion(seven), post("/v1/none"))

	for path, version := range map[string]string{acme: "1", acme + "/groups/" + crewID: "3", acme + "/groups/" + crewID + "/own": "7", "/v1/own": "7"} {
		for ifMatch, want := range map[string]int{"": 204, "*": 204, `"9", "` + version + `"`: 204, `"2"`: 412} {
			assert.Equal(t, want, f.send("ann", "POST "+path, "", "If-Match", ifMatch).Code, "%s with %s", path, ifMatch)
		}
	}
	assert.Equal(t, "204", outcome(f.send("ann", "POST /v1/none", "", "If-Match", `"2"`)))
}

func TestUserNamesSomeoneInTheScopeOrInTheRoutesOwnList(t *testing.T) {
	find := func(path string) rest.Route {
		return rest.Get(path+"/{user}", path, "", access.ReadInOrg, func(_ context.Context, c *rest.Call, _ *rest.None) (*string, error) {
			return &c.Other.User.ID, nil
		})
	}
	f := serve(t,
		find(rest.OrgPath+"/members"), find(rest.ProjectPath+"/members"),
		find(rest.OrgPath+"/listed").UserAmong(func(*rest.Call) []domain.Person { return []domain.Person{person("eve")} }),
	)
	for path, want := range map[string]string{"/members/BOB": `"bob"`, "/listed/EVE": `"eve"`} {
		assert.JSONEq(t, want, f.send("ann", "GET "+acme+path, "").Body.String(), path)
	}
	for _, path := range []string{"/members/eve", "/members/nobody", "/listed/bob", "/projects/WEB/members/bob"} {
		assert.Equal(t, "404 not_found", outcome(f.send("ann", "GET "+acme+path, "")), path)
	}
	assert.Equal(t, "403 forbidden", outcome(f.send("bob", "GET "+acme+"/projects/WEB/members/ann", "")), "an outsider learns nothing of who is in it")
}

func TestACursorWorksOnlyForItsOwnListFiltersAndCaller(t *testing.T) {
	type query struct {
		rest.Paging
		Q string `json:"q,omitempty"`
	}
	letters := func(_ context.Context, c *rest.Call, in *query) (*rest.Page[string], error) {
		return rest.PageOf(c, in.Paging, []string{"c", "a", "b"}, func(letter string) string { return letter })
	}
	f := serve(t, rest.Get("/v1/one", "one", "", access.Personal, letters), rest.Get("/v1/two", "two", "", access.Personal, letters))

	var first rest.Page[string]
	require.NoError(t, json.Unmarshal(f.send("ann", "GET /v1/one?limit=2&q=x", "").Body.Bytes(), &first))
	require.Equal(t, []string{"a", "b"}, first.Items)
	cursor := "&cursor=" + *first.NextCursor

	assert.JSONEq(t, `{"items": ["c"], "nextCursor": null}`, f.send("ann", "GET /v1/one?q=x"+cursor, "").Body.String())
	for path, who := range map[string]string{"/v1/one?q=x": "bob", "/v1/one?q=y": "ann", "/v1/two?q=x": "ann"} {
		assert.Equal(t, "422 "+domain.ErrBadCursor.Code, outcome(f.send(who, "GET "+path+cursor, "")), path)
	}
}
