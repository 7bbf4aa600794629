package layout

import (
	"io/fs"
	"path"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

var (
	link       = regexp.MustCompile(`\]\(([^):#]*)(?:#([^)]+))?\)`)
	heading    = regexp.MustCompile(`(?m)^#+ (.+)$`)
	notInAnID  = regexp.MustCompile(`[^a-z0-9 _-]`)
	sourcePath = regexp.MustCompile("`((?:internal|functions|infra|cmd|testdata|events)/[A-Za-z0-9_./-]+)`")
)

func read(t *testing.T, name string) string {
	t.Helper()
	content, err := fs.ReadFile(root, name)
	require.NoError(t, err)
	return string(content)
}

func anchors(page string) []string {
	var ids []string
	for _, match := range heading.FindAllStringSubmatch(page, -1) {
		ids = append(ids, strings.ReplaceAll(notInAnID.ReplaceAllString(strings.ToLower(match[1]), ""), " ", "-"))
	}
	return ids
}

func TestLinksAndPathsInTheDocsExist(t *testing.T) {
	for _, name := range files(t, ".md") {
		page := read(t, name)
		for _, match := range link.FindAllStringSubmatch(page, -1) {
			target := name
			if match[1] != "" {
				target = path.Join(path.Dir(name), match[1])
			}
			_, err := fs.Stat(root, target)
			if assert.NoError(t, err, "a link in %s", name) && match[2] != "" {
				assert.Contains(t, anchors(read(t, target)), match[2], "a link in %s to %s", name, target)
			}
		}
		for _, match := range sourcePath.FindAllStringSubmatch(page, -1) {
			_, err := fs.Stat(root, path.Clean(match[1]))
			assert.NoError(t, err, "a path in %s", name)
		}
	}
}

func TestTheREADMEListsEveryPage(t *testing.T) {
	readme := read(t, "README.md")
	pages := slices.DeleteFunc(files(t, ".md"), func(name string) bool { return path.Dir(name) != "docs" })
	require.NotEmpty(t, pages)
	for _, page := range pages {
		assert.Contains(t, readme, "("+page+")")
	}
}
