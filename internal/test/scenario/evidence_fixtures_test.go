package scenario

import (
	"context"
	"errors"
	"strings"
	"sync/atomic"

	"github.com/stretchr/testify/require"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/local"
	"github.com/signoff-pm/signoff/internal/platform/files"
	"github.com/signoff-pm/signoff/internal/store"
	"github.com/signoff-pm/signoff/internal/test/apitest"
)

// flakyFiles is a file store that can be down.
type flakyFiles struct {
	files.Store
	down atomic.Bool
	// onHolds runs once, when a request next asks whether a file has arrived.
	onHolds atomic.Pointer[func()]
}

var errFilesDown = errors.New("the file store does not answer")

func (f *flakyFiles) wrapped() apitest.Option {
	return apitest.Server(func(o *local.Options) {
		o.WrapFiles = func(inner files.Store) files.Store { f.Store = inner; return f }
	})
}

func (f *flakyFiles) Holds(ctx context.Context, object files.Object) (bool, error) {
	if f.down.Load() {
		return false, errFilesDown
	}
	held, err := f.Store.Holds(ctx, object)
	if meanwhile := f.onHolds.Swap(nil); meanwhile != nil {
		(*meanwhile)()
	}
	return held, err
}

func (f *flakyFiles) Delete(ctx context.Context, key string) error {
	if f.down.Load() {
		return errFilesDown
	}
	return f.Store.Delete(ctx, key)
}

// uploads has someone upload files whose content is their name, and returns their ids.
func (c *crew) uploads(who *apitest.Person, names ...string) (ids []string) {
	c.T().Helper()
	for _, name := range names {
		ids = append(ids, who.Upload(c.web.Path, name, name).ID)
	}
	return ids
}

// reportWith hands in a report on the crew's task with such files.
func (c *crew) reportWith(who *apitest.Person, names ...string) apitest.Thing {
	c.T().Helper()
	return who.Report(c.task, Map{"uploads": c.uploads(who, names...)})
}

func (c *crew) attachUpload(who *apitest.Person, id string) *apitest.Response {
	c.T().Helper()
	return who.Post(c.task.Path+"/attachments", Map{"uploadId": id})
}

// bytesUsed returns what counts against the organization's limit.
func (c *crew) bytesUsed() int {
	c.T().Helper()
	used, err := store.StorageUsed(c.org.Slug).Get(c.T().Context(), store.New(c.Table(), c.Now).Begin())
	require.NoError(c.T(), err)
	return int(domain.Value(used))
}

// errorCode returns that of a refusal by the file store.
func errorCode(answer apitest.Transfer) string {
	_, rest, _ := strings.Cut(answer.Body, "<Code>")
	code, _, _ := strings.Cut(rest, "</Code>")
	return code
}
