package apitest

import (
	"bytes"
	"crypto/sha256"
	"encoding/hex"
	"io"
	"net/http"
	"os"
	"path/filepath"
	"strings"

	"github.com/stretchr/testify/require"

	"github.com/signoff-pm/signoff/internal/local"
)

// SHA256 returns a text's hash in hex.
func SHA256(content string) string {
	sum := sha256.Sum256([]byte(content))
	return hex.EncodeToString(sum[:])
}

// FileFields is the body that announces a file. Fields add to it.
func FileFields(name, content string, fields ...Map) Map {
	return merged(Map{"name": name, "size": len(content), "sha256": SHA256(content), "contentType": "text/plain"}, fields)
}

// Announce makes an upload in a project, and sends no bytes.
func (p *Person) Announce(projectPath, name, content string, fields ...Map) Thing {
	p.app.t.Helper()
	return p.Create(projectPath+"/uploads", FileFields(name, content, fields...))
}

// Upload is Announce, and sends the bytes.
func (p *Person) Upload(projectPath, name, content string, fields ...Map) Thing {
	p.app.t.Helper()
	upload := p.Announce(projectPath, name, content, fields...)
	sent := p.app.PutFile(upload.JSON, content)
	require.Equal(p.app.t, http.StatusOK, sent.Status, sent.Body)
	return upload
}

// Attach uploads a file, and attaches it to a task.
func (p *Person) Attach(task Thing, name, content string, fields ...Map) Thing {
	p.app.t.Helper()
	project, _, _ := strings.Cut(task.Path, "/tasks/")
	return p.Create(task.Path+"/attachments", Map{"uploadId": p.Upload(project, name, content, fields...).ID}, "attachment.created")
}

// Download reads an attachment, and then what its URL gives.
func (p *Person) Download(path string) Transfer {
	p.app.t.Helper()
	got := p.app.Transfer(http.MethodGet, p.Get(path).Is(http.StatusOK).Str("downloadUrl"), nil, "")
	require.Equal(p.app.t, http.StatusOK, got.Status, got.Body)
	return got
}

// Transfer is an answer of the file store.
type Transfer struct {
	Status int
	Header http.Header
	Body   string
}

// PutFile sends bytes to an upload's URL, with its headers.
func (a *App) PutFile(upload JSON, content string) Transfer {
	a.t.Helper()
	var headers map[string]string
	upload.At("headers").Decode(&headers)
	return a.Transfer(http.MethodPut, upload.Str("url"), headers, content)
}

// Transfer sends a request to the file store.
func (a *App) Transfer(method, url string, headers map[string]string, body string) Transfer {
	a.t.Helper()
	request, err := http.NewRequestWithContext(a.t.Context(), method, url, bytes.NewReader([]byte(body)))
	require.NoError(a.t, err)
	for name, value := range headers {
		request.Header.Set(name, value)
	}
	answer, err := a.product.client().Do(request)
	require.NoError(a.t, err)
	defer answer.Body.Close()
	content, err := io.ReadAll(answer.Body)
	require.NoError(a.t, err)
	return Transfer{answer.StatusCode, answer.Header, string(content)}
}

// Objects returns the ids of this test's files in the file store. A half-written one has another name.
func (a *App) Objects() (ids []string) {
	a.t.Helper()
	if rehearsed, ok := a.product.(*sharedStack); ok {
		keys, err := rehearsed.S3.Keys(a.t.Context(), rehearsed.BucketName, a.prefix)
		require.NoError(a.t, err)
		for _, key := range keys {
			ids = append(ids, filepath.Base(key))
		}
		return ids
	}
	_ = filepath.WalkDir(filepath.Join(a.localServer("").options.DataDir, local.FilesDir), func(_ string, entry os.DirEntry, err error) error {
		if err == nil && !entry.IsDir() { // the folder is absent before the first upload
			ids = append(ids, entry.Name()[strings.LastIndex(entry.Name(), ".")+1:])
		}
		return nil
	})
	return ids
}
