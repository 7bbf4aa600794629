package main

import (
	"io/fs"
	"net/http"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/signoff-pm/signoff/internal/web"
)

func homePage(t *testing.T, s *server) string {
	answer, err := s.api.Send(t.Context(), http.MethodGet, "/", nil, nil, http.StatusOK)
	require.NoError(t, err)
	return string(answer.Body)
}

func TestServeHasTheWebAppOrSaysHowToGetIt(t *testing.T) {
	t.Parallel()
	s := startServer(t, t.TempDir())
	said := s.readUntil("")
	if web.Build() == nil {
		assert.Contains(t, said, "install Node.js 20.19 or later and run make run")
		assert.Contains(t, homePage(t, s), "make run")
		return
	}
	page, err := fs.ReadFile(web.Build(), "index.html")
	require.NoError(t, err)
	assert.Equal(t, "Open the web app at "+s.api.URL+"\n", said)
	assert.Equal(t, string(page), homePage(t, s))
	out, code := command(t, t.TempDir(), "smoke", "--url", s.api.URL).finish(t)
	assert.Zero(t, code, out)
	assert.Contains(t, out, "ok    web app and its files")
}

func TestTheWebAppCanBeLeftOut(t *testing.T) {
	t.Parallel()
	assert.Contains(t, homePage(t, startServer(t, t.TempDir(), "--web-app=false")), "Signoff is running")
}
