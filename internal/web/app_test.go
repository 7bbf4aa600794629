package web_test

import (
	"encoding/base64"
	"io"
	"io/fs"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/aws/aws-lambda-go/events"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/signoff-pm/signoff/internal/rest"
	"github.com/signoff-pm/signoff/internal/web"
)

func build(page string) fs.FS {
	return fstest.MapFS{
		"index.html":             {Data: []byte(page)},
		"index.html.br":          {Data: []byte("\xffbr " + page)},
		"favicon.svg":            {Data: []byte("<svg/>")},
		"assets/main-a1.js":      {Data: []byte("script")},
		"assets/main-a1.js.br":   {Data: []byte("\xffbr")},
		"assets/main-a1.js.gz":   {Data: []byte("\xffgz")},
		"assets/inter-b2.woff2":  {Data: []byte("\xfffont")},
		"assets/nested/more.css": {Data: []byte("style")},
	}
}

type answer struct {
	status int
	header http.Header
	body   string
}

// send takes a header as a name and a value, or none.
type send func(app *web.App, method, path string, header ...string) answer

// eitherWay runs a test over net/http and as a Lambda function.
func eitherWay(t *testing.T, test func(*testing.T, send)) {
	t.Run("http", func(t *testing.T) {
		test(t, func(app *web.App, method, path string, header ...string) answer {
			server := httptest.NewServer(app.Handler(new(rest.Server).Handler(nil, nil)))
			defer server.Close()
			request, err := http.NewRequestWithContext(t.Context(), method, server.URL+path, nil)
			require.NoError(t, err)
			request.Header.Set("Accept-Encoding", "identity")
			if header != nil {
				request.Header.Set(header[0], header[1])
			}
			response, err := server.Client().Do(request)
			require.NoError(t, err)
			body, err := io.ReadAll(response.Body)
			require.NoError(t, err)
			require.NoError(t, response.Body.Close())
			return answer{response.StatusCode, response.Header, string(body)}
		})
	})
	t.Run("gateway", func(t *testing.T) {
		test(t, func(app *web.App, method, path string, header ...string) answer {
			event := events.APIGatewayV2HTTPRequest{RawPath: path}
			event.RequestContext.HTTP.Method = method
			if header != nil {
				event.Headers = map[string]string{strings.ToLower(header[0]): header[1]}
			}
			response, err := app.Gateway(t.Context(), event)
			require.NoError(t, err)
			got := answer{response.StatusCode, http.Header{}, response.Body}
			for name, value := range response.Headers {
				got.header.Set(name, value)
			}
			if response.IsBase64Encoded {
				body, err := base64.StdEncoding.DecodeString(response.Body)
				require.NoError(t, err)
				got.body = string(body)
			}
			return got
		})
	})
}

var app = web.New(build("page"), web.Peers{})

func TestEveryScreenGetsThePage(t *testing.T) {
	eitherWay(t, func(t *testing.T, send send) {
		for _, path := range []string{
			"/", "/index.html", "/invites/a.b-c", "/unsubscribe/abc", "/auth/callback", "/orgs/acme/projects/WEB/tasks/1",
			"/orgs/acme/", "/v10", "/assets", "/../embed.go",
		} {
			page := send(app, http.MethodGet, path)
			assert.Equal(t, http.StatusOK, page.status, path)
			assert.Equal(t, "page", page.body, path)
			assert.Equal(t, "text/html; charset=utf-8", page.header.Get("Content-Type"), path)
			assert.Equal(t, "no-cache", page.header.Get("Cache-Control"), path)
			assert.Equal(t, "nosniff", page.header.Get("X-Content-Type-Options"), path)
			assert.Equal(t, "no-referrer", page.header.Get("Referrer-Policy"), path)
		}
		head := send(app, http.MethodHead, "/sign-in")
		assert.Equal(t, http.StatusOK, head.status)
		assert.Equal(t, send(app, http.MethodGet, "/").header.Get("ETag"), head.header.Get("ETag"))
		assert.Empty(t, head.body)
	})
}

func TestAKeptPageIsGoodUntilTheNextDeploy(t *testing.T) {
	eitherWay(t, func(t *testing.T, send send) {
		first := send(app, http.MethodGet, "/")
		tag := first.header.Get("ETag")
		require.NotEmpty(t, tag)
		for _, kept := range []string{tag, `"other", W/` + tag} {
			same := send(app, http.MethodGet, "/orgs/acme", "If-None-Match", kept)
			assert.Equal(t, http.StatusNotModified, same.status)
			assert.Empty(t, same.body)
			assert.Equal(t, first.header.Get("Content-Security-Policy"), same.header.Get("Content-Security-Policy"))
		}
		assert.Equal(t, "next", send(web.New(build("next"), web.Peers{}), http.MethodGet, "/", "If-None-Match", tag).body)
		assert.NotEqual(t, tag, send(app, http.MethodGet, "/", "Accept-Encoding", "br").header.Get("ETag"))
	})
}

func TestOnlyHashedFilesAreKeptForGood(t *testing.T) {
	const forGood = "public, max-age=31536000, immutable"
	eitherWay(t, func(t *testing.T, send send) {
		for _, c := range []struct {
			path               string
			status             int
			cache, contentType string
		}{
			{"/assets/main-a1.js", 200, forGood, "text/javascript; charset=utf-8"},
			{"/assets/inter-b2.woff2", 200, forGood, "font/woff2"},
			{"/favicon.svg", 200, "no-cache", "image/svg+xml"},
			{"/assets/main-gone.js", 404, "no-store", "text/plain; charset=utf-8"},
			{"/assets/nested", 404, "no-store", "text/plain; charset=utf-8"},
			{"/assets/../index.html", 404, "no-store", "text/plain; charset=utf-8"},
		} {
			got := send(app, http.MethodGet, c.path)
			assert.Equal(t, c.status, got.status, c.path)
			assert.Equal(t, c.cache, got.header.Get("Cache-Control"), c.path)
			assert.Equal(t, c.contentType, got.header.Get("Content-Type"), c.path)
		}
	})
}

func TestAClientGetsTheSmallestCopyThatItTakes(t *testing.T) {
	eitherWay(t, func(t *testing.T, send send) {
		for accepted, want := range map[string][2]string{
			"gzip, deflate, br, zstd": {"br", "\xffbr"},
			"*":                       {"br", "\xffbr"},
			"gzip, br;q=0":            {"gzip", "\xffgz"},
			"zstd":                    {"", "script"},
		} {
			got := send(app, http.MethodGet, "/assets/main-a1.js", "Accept-Encoding", accepted)
			assert.Equal(t, want, [2]string{got.header.Get("Content-Encoding"), got.body}, accepted)
			assert.Equal(t, "Accept-Encoding", got.header.Get("Vary"))
		}
		font := send(app, http.MethodGet, "/assets/inter-b2.woff2", "Accept-Encoding", "br")
		assert.Equal(t, "\xfffont", font.body)
		assert.Empty(t, font.header.Get("Content-Encoding"))
	})
}

func TestAnUnknownPathOfTheAPIIsAJSON404(t *testing.T) {
	eitherWay(t, func(t *testing.T, send send) {
		for _, path := range []string{"/v1", "/v1/", "/v1/nowhere", "/docs/nowhere", "/_dev/nowhere"} {
			got := send(app, http.MethodGet, path)
			assert.Equal(t, http.StatusNotFound, got.status, path)
			assert.Equal(t, "application/problem+json", got.header.Get("Content-Type"), path)
			assert.Contains(t, got.body, `"code":"not_found"`, path)
		}
	})
}

func TestThePolicyAllowsOnlyTheOriginsOfThePeers(t *testing.T) {
	policy := func(images, connections string) string {
		return "default-src 'none'; script-src 'self'; style-src 'self'; font-src 'self'; img-src 'self' blob:" + images +
			"; connect-src 'self'" + connections + "; form-action 'self'; base-uri 'none'; frame-ancestors 'none'"
	}
	eitherWay(t, func(t *testing.T, send send) {
		for peers, want := range map[web.Peers]string{
			{Socket: "ws://[::1]:8080/_socket", Files: "http://[::1]:8080"}: policy("", ""),
			{Socket: "wss://live.test/live", Files: "https://files.test", SignIn: "https://login.test/oauth2/authorize?a=b"}: policy(
				" https://files.test", " wss://live.test https://files.test https://login.test"),
		} {
			assert.Equal(t, want, send(web.New(build("page"), peers), http.MethodGet, "/").header.Get("Content-Security-Policy"))
		}
	})
}

func TestWithoutABuildTheAnswerSaysSo(t *testing.T) {
	eitherWay(t, func(t *testing.T, send send) {
		got := send(web.New(nil, web.Peers{}), http.MethodGet, "/")
		assert.Equal(t, http.StatusServiceUnavailable, got.status)
		assert.Contains(t, got.body, "make web")
	})
}
