package web

import (
	"cmp"
	"crypto/sha256"
	"fmt"
	"io/fs"
	"net/http"
	"path"
	"strings"

	"github.com/signoff-pm/signoff/internal/rest"
)

const (
	indexFile = "index.html"
	// assetsDir holds the files that have a hash of their content in their name.
	assetsDir = "assets/"
)

// contentTypes takes the place of package mime, whose answers depend on the machine.
var contentTypes = map[string]string{
	".html": "text/html; charset=utf-8", ".js": "text/javascript; charset=utf-8", ".css": "text/css; charset=utf-8",
	".txt": "text/plain; charset=utf-8", ".json": "application/json", ".map": "application/json",
	".svg": "image/svg+xml", ".png": "image/png", ".jpg": "image/jpeg", ".webp": "image/webp", ".ico": "image/x-icon",
	".woff": "font/woff", ".woff2": "font/woff2",
}

// encodings are the compressed copies that the build writes beside a file, the smallest first.
var encodings = []struct{ name, suffix string }{{"br", ".br"}, {"gzip", ".gz"}}

// App answers GET and HEAD with the files of a build.
type App struct {
	files  fs.FS
	policy string
}

// New takes a build, such as that of Build. With nil, every answer says that there is none.
func New(files fs.FS, peers Peers) *App { return &App{files: files, policy: peers.policy()} }

// owns reports whether a path is the app's. The API has /v1 and /docs, and signoff serve what starts with /_.
func owns(urlPath string) bool {
	first, _, _ := strings.Cut(strings.TrimPrefix(urlPath, "/"), "/")
	return first != "v1" && first != "docs" && !strings.HasPrefix(first, "_")
}

type response struct {
	status int
	header http.Header
	body   []byte
}

// get answers with the file that a path names. Any other path outside assets/ is a screen, and gets the page.
func (a *App) get(urlPath string, request http.Header) *response {
	name := strings.TrimPrefix(urlPath, "/")
	switch {
	case a.files == nil:
		return a.failure(http.StatusServiceUnavailable, "This function was built without the web app. Run make web, and build it again.")
	case isFile(a.files, name):
		return a.file(name, request)
	case strings.HasPrefix(name, assetsDir):
		// A tab from before a deploy must see its script fail, and one from during a deploy must not keep the failure.
		return a.failure(http.StatusNotFound, "There is no such file. Reload the page.")
	default:
		return a.file(indexFile, request)
	}
}

func (a *App) file(name string, request http.Header) *response {
	stored, encoding := a.smallestCopy(name, request)
	body, err := fs.ReadFile(a.files, stored)
	if err != nil {
		return a.failure(http.StatusInternalServerError, "The web app's build is incomplete.")
	}
	r := a.newResponse(http.StatusOK, "public, max-age=31536000, immutable")
	r.header.Set("Vary", "Accept-Encoding")
	if !strings.HasPrefix(name, assetsDir) {
		tag := fmt.Sprintf(`"%.12x"`, sha256.Sum256(body))
		r.header.Set("Cache-Control", "no-cache")
		r.header.Set("ETag", tag)
		if strings.Contains(strings.Join(request.Values("If-None-Match"), ","), tag) {
			r.status = http.StatusNotModified
			return r
		}
	}
	r.body = body
	r.header.Set("Content-Type", cmp.Or(contentTypes[path.Ext(name)], "application/octet-stream"))
	if encoding != "" {
		r.header.Set("Content-Encoding", encoding)
	}
	return r
}

func (a *App) smallestCopy(name string, request http.Header) (stored, encoding string) {
	for _, e := range encodings {
		if rest.AcceptsEncoding(request, e.name) && isFile(a.files, name+e.suffix) {
			return name + e.suffix, e.name
		}
	}
	return name, ""
}

func (a *App) failure(status int, message string) *response {
	r := a.newResponse(status, "no-store")
	r.header.Set("Content-Type", contentTypes[".txt"])
	r.body = []byte(message + "\n")
	return r
}

// newResponse gives a 304 the policy too, so that a browser's kept page follows a change of settings.
func (a *App) newResponse(status int, cacheControl string) *response {
	return &response{status: status, header: http.Header{
		"Cache-Control":           {cacheControl},
		"Content-Security-Policy": {a.policy},
		"Referrer-Policy":         {"no-referrer"}, // the paths of invites hold tokens
		"X-Content-Type-Options":  {"nosniff"},
	}}
}
