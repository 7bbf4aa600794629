package latency

import (
	"net/http"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/signoff-pm/signoff/internal/local"
	"github.com/signoff-pm/signoff/internal/tools/bench/sample"
)

// BenchmarkServe has the server in this process, so that -cpuprofile and -memprofile see it.
func BenchmarkServe(b *testing.B) {
	folder, err := sample.New(b.Context(), b.TempDir(), sample.Base)
	require.NoError(b, err)
	dir, err := folder.Copy()
	require.NoError(b, err)
	server, err := local.Start(b.Context(), local.Options{DataDir: dir})
	require.NoError(b, err)
	defer func() { require.NoError(b, server.Close()) }()

	for _, op := range slices.Concat(operations, release1Operations) {
		request, err := folder.Team.Fill(b.Context(), op.request)
		require.NoError(b, err)
		l := load{client: http.DefaultClient, url: server.URL, token: folder.Team.Token(request.As), request: request}
		b.Run(op.name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				require.NoError(b, l.send(b.Context()))
			}
		})
	}
}
