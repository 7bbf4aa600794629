package main

import (
	"cmp"
	"os"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/signoff-pm/signoff/internal/test/testenv"
)

// Set SIGNOFF_SCREENSHOTS to a folder to keep pictures of the pages.
func TestThePagesWorkInABrowser(t *testing.T) {
	t.Parallel()
	node, playwright := testenv.Node(t), testenv.Module(t, "playwright-core")
	browser := tool(t, cmp.Or(os.Getenv("SIGNOFF_CHROMIUM"), "chromium"), "chromium-browser", "google-chrome")
	s := startServer(t, t.TempDir(), "--demo", "--web-app=false")
	s.readUntil(guideEnd)

	assert.Equal(t, "ok\n", runTool(t, ".", nil, node, "testdata/pages.cjs", playwright, browser, s.api.URL))

	_, err := s.api.Login(t.Context(), "noor", password)
	assert.NoError(t, err, "the invite page made her account")
	s.interrupt()
}
