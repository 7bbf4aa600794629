package scenario

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/signoff-pm/signoff/internal/test/apitest"
)

func TestRefusalsDoNotTellWhoIsInAProject(t *testing.T) {
	t.Parallel()
	team := apitest.Start(t).Team()
	for _, caller := range []*apitest.Person{team.Guest, team.Member} {
		for _, path := range []string{team.Task.Path + "/assignees/", team.Project.Path + "/members/"} {
			present := caller.Delete(path+team.Contributor.Username).Refused(403, "forbidden")
			absent := caller.Delete(path+team.Admin.Username).Refused(403, "forbidden")
			assert.Equal(t, present.Str("detail"), absent.Str("detail"))
		}
	}
	team.Viewer.Delete(team.Project.Path+"/members/"+team.Admin.Username).Refused(404, "not_found")
}
