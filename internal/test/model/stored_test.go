package model_test

import (
	"encoding/json"
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/signoff-pm/signoff/internal/table"
)

// stored is an item as it lies in the table, read without the product's types.
type stored struct {
	Org, Project, Slug, ID, PhaseID, Collection string
	Status, Start, Due, CompletedAt, Role       string
	Number, Reports                             int
	Parent                                      json.RawMessage
	Owner                                       struct{ Username string }
	Staff                                       []struct{ OwnerTerm string }

	counts table.Counts
}

func decode(t testing.TB, items map[table.Key]table.Item, kinds ...string) (all []*stored) {
	for _, kind := range kinds {
		for _, item := range items {
			if item.Kind == kind {
				s := &stored{counts: item.Counts}
				require.NoError(t, json.Unmarshal(item.Data, s))
				all = append(all, s)
			}
		}
	}
	return all
}

func (r *run) storedOwner(slug, key string) string {
	for _, project := range decode(r.t, r.app.Items(), "project") {
		if project.Org == slug && project.Project == key {
			return project.Owner.Username
		}
	}
	return ""
}

func (s *stored) named(id string) string { return s.Org + "/" + s.Project + "/" + id }

func (s *stored) name() string {
	if s.Number != 0 {
		return s.named(strconv.Itoa(s.Number))
	}
	return s.named(s.ID)
}

func (s *stored) complete() bool { return s.CompletedAt != "" || s.Status == "completed" }

// checkStored looks at what no answer shows: the table must hold together by
// itself, whatever the model thinks.
func checkStored(t testing.TB, items map[table.Key]table.Item) {
	checkTree(t, items)
	checkOwners(t, items)

	tasks := decode(t, items, "task")
	assert.Len(t, decode(t, items, "title"), len(tasks), "each task holds one title")
	counted := 0
	for _, task := range tasks {
		counted += task.Reports
	}
	assert.Len(t, decode(t, items, "report"), counted, "the reports that tasks count")
}

func checkTree(t testing.TB, items map[table.Key]table.Item) {
	nodes := map[string]*stored{}
	for _, node := range decode(t, items, "project", "section", "task") {
		nodes[node.name()] = node
	}
	parent := func(n *stored) *stored {
		if n.name() == n.named("") {
			return nil
		}
		above := nodes[n.named(n.PhaseID+n.Collection+string(n.Parent))]
		require.NotNil(t, above, "%s has lost its parent", n.name())
		return above
	}
	children, open := map[*stored]int64{}, map[*stored]int64{}
	for name, n := range nodes {
		children[parent(n)]++
		if !n.complete() {
			open[parent(n)]++
		}
		for above := n; above != nil; above = parent(above) {
			assert.False(t, above.complete() && !n.complete(), "%s is open under the complete %s", name, above.name())
			for _, day := range []string{n.Start, n.Due} {
				assert.False(t, day != "" && (day < above.Start || above.Due != "" && day > above.Due),
					"%s of %s is outside %s", day, name, above.name())
			}
		}
	}
	for name, n := range nodes {
		assert.Equal(t, children[n], n.counts["children"], "the children of %s", name)
		assert.Equal(t, open[n], n.counts["open"], "the open children of %s", name)
	}
}

func checkOwners(t testing.TB, items map[table.Key]table.Item) {
	owners := map[string]int{}
	for _, member := range decode(t, items, "member") {
		if member.Role == "owner" {
			owners[member.Org]++
		}
	}
	for _, org := range decode(t, items, "org") {
		listed := 0
		for _, admin := range org.Staff {
			if admin.OwnerTerm != "" {
				listed++
			}
		}
		assert.Positive(t, owners[org.Slug], "%s has no owner", org.Slug)
		assert.Equal(t, owners[org.Slug], listed, "the owners that %s lists", org.Slug)
	}
}
