package main

import (
	"bytes"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"fmt"
	"io"
	"math/rand/v2"
	"net/http"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/signoff-pm/signoff/internal/cli/client"
)

// withTask returns someone who has the task WEB-1.
func (s *server) withTask() client.Client {
	ctx, ann := s.t.Context(), s.api.As(s.signUp("ann"))
	require.NoError(s.t, ann.CreateOrg(ctx, "acme", "Acme"))
	_, err := ann.CreateProject(ctx, client.Org("acme"), client.Plan{Key: "WEB", Name: "Website"})
	require.NoError(s.t, err)
	_, err = ann.CreateTask(ctx, webProject, client.NewTask{Title: "Film the launch"})
	require.NoError(s.t, err)
	return ann
}

// memory returns a line of the server's status in Linux's /proc, in bytes.
func (s *server) memory(name string) int {
	status, err := os.ReadFile(fmt.Sprintf("/proc/%d/status", s.Process.Pid))
	require.NoError(s.t, err)
	kilobytes, err := strconv.Atoi(string(regexp.MustCompile(name + `:\s*(\d+) kB`).FindSubmatch(status)[1]))
	require.NoError(s.t, err)
	return kilobytes << 10
}

func TestTheLargestFilePassesThroughInLittleMemory(t *testing.T) {
	if runtime.GOOS != "linux" {
		t.Skip("reads the server's memory from /proc")
	}
	t.Parallel()
	dir := t.TempDir()
	s := startServer(t, dir)
	token := s.withTask().Token
	s.interrupt() // hashing the password has left free memory, in which a buffer could hide
	s = startServer(t, dir)
	ann := s.api.As(token)
	film := make([]byte, 100<<20)
	_, _ = rand.NewChaCha8([32]byte{}).Read(film)
	before := s.memory("VmRSS")

	id, err := ann.Upload(t.Context(), webProject, client.File{Name: "film.mp4", ContentType: "video/mp4", Content: film})
	require.NoError(t, err)
	_, err = ann.Attach(t.Context(), webProject.Task(1), id)
	require.NoError(t, err)
	attachment, err := client.Get[client.Attachment](t.Context(), ann, webProject.Task(1).Sub("attachments", id))
	require.NoError(t, err)
	request, err := http.NewRequestWithContext(t.Context(), http.MethodGet, attachment.DownloadURL, nil)
	require.NoError(t, err)
	answer, err := http.DefaultClient.Do(request)
	require.NoError(t, err)
	defer answer.Body.Close()
	hash := sha256.New()
	_, err = io.Copy(hash, answer.Body)
	require.NoError(t, err)
	assert.Equal(t, sha256.Sum256(film), [32]byte(hash.Sum(nil)))

	added := s.memory("VmHWM") - before
	t.Logf("the server's memory rose by %.1f MB, from %.1f MB", float64(added)/1e6, float64(before)/1e6)
	assert.Less(t, added, 32_000_000)
}

func TestAKilledServerKeepsWholeFilesAndNoPartOfOthers(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	s := startServer(t, dir)
	ctx, ann := t.Context(), s.withTask()
	whole, err := ann.Upload(ctx, webProject, client.File{Name: "whole.txt", Content: []byte("whole")})
	require.NoError(t, err)

	content := bytes.Repeat([]byte("cut short "), 10_000)
	sum := sha256.Sum256(content)
	announced, err := ann.Send(ctx, http.MethodPost, webProject.Sub("uploads"), nil,
		fmt.Appendf(nil, `{"name":"cut.txt","size":%d,"sha256":%q,"contentType":""}`, len(content), hex.EncodeToString(sum[:])), http.StatusCreated)
	require.NoError(t, err)
	var cut client.Upload
	require.NoError(t, json.Unmarshal(announced.Body, &cut))
	body, sender := io.Pipe()
	request, err := http.NewRequestWithContext(ctx, http.MethodPut, cut.URL, body)
	require.NoError(t, err)
	request.ContentLength = int64(len(content))
	for name, value := range cut.Headers {
		request.Header.Set(name, value)
	}
	go func() { _, _ = http.DefaultClient.Do(request) }() //nolint:bodyclose // it gets no answer
	_, err = sender.Write(content[:len(content)/2])
	require.NoError(t, err)
	incoming := func() []string {
		found, _ := filepath.Glob(filepath.Join(dir, ".signoff", "files", "incoming", "*"))
		return found
	}
	s.await("half of the file", func() bool { return len(incoming()) == 1 })
	s.kill()
	require.NoError(t, sender.Close())

	old := s.api.URL
	s = startServer(t, dir)
	ann = s.api.As(ann.Token)
	assert.Empty(t, incoming())
	_, err = ann.Attach(ctx, webProject.Task(1), cut.ID)
	assert.True(t, client.Refused(err, http.StatusConflict, "upload_incomplete"), err)
	cut.URL = strings.Replace(cut.URL, old, s.api.URL, 1)
	require.NoError(t, ann.Put(ctx, cut, content), "its URL outlasts the restart")
	for id, want := range map[string][]byte{whole: []byte("whole"), cut.ID: content} {
		_, err = ann.Attach(ctx, webProject.Task(1), id)
		require.NoError(t, err)
		got, err := ann.Download(ctx, webProject.Task(1).Sub("attachments", id))
		require.NoError(t, err)
		assert.Equal(t, want, got)
	}
}
