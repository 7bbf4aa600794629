package smoke

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/signoff-pm/signoff/internal/cli/client"
)

const (
	taskTitle = "Check the deployment"
	// workerWait allows for the cold start of each function on an event's way.
	workerWait = 2 * time.Minute
)

// importAndExport takes a task through the bucket, the stream, the bus and a worker, which no read reaches.
func (r *run) importAndExport(ctx context.Context, api client.Client) {
	slug := unusedName()
	org := client.Org(slug)
	err := api.CreateOrg(ctx, slug, "Smoke test")
	if r.report("make the organization "+slug, err); err != nil {
		return
	}
	project := org.Project("SMOKE")
	if _, err = api.CreateProject(ctx, org, client.Plan{Key: "SMOKE", Name: "Smoke test"}); err == nil {
		err = withWorkerTimeout(ctx, func(ctx context.Context) error { return importTask(ctx, api, project) })
	}
	if r.report("import a task", err); err == nil {
		r.report("export it", withWorkerTimeout(ctx, func(ctx context.Context) error { return exportTask(ctx, api, project) }))
	}
	r.report("delete the organization", api.Delete(context.WithoutCancel(ctx), org))
}

func withWorkerTimeout(ctx context.Context, check func(context.Context) error) error {
	ctx, cancel := context.WithTimeout(ctx, workerWait)
	defer cancel()
	err := check(ctx)
	if errors.Is(ctx.Err(), context.DeadlineExceeded) {
		return fmt.Errorf("no worker finished it within %s", workerWait)
	}
	return err
}

func importTask(ctx context.Context, api client.Client, project client.Path) error {
	path, err := api.CheckFile(ctx, project, client.File{Name: "smoke.csv", Content: []byte("Title,Status\n" + taskTitle + ",To do\n")})
	if err != nil {
		return err
	}
	job, err := client.Await[client.Import](ctx, api, path)
	if err == nil && job.Status == "ready" {
		if _, err = api.StartImport(ctx, path); err == nil {
			job, err = client.Await[client.Import](ctx, api, path)
		}
	}
	if err == nil && (job.Status != "done" || job.Counts.Created != 1) {
		return fmt.Errorf("it ended as %s with %d tasks. %s", job.Status, job.Counts.Created, job.Error)
	}
	return err
}

func exportTask(ctx context.Context, api client.Client, project client.Path) error {
	job, err := api.CreateExport(ctx, project, "csv")
	if err != nil {
		return err
	}
	if job, err = client.Await[client.Export](ctx, api, project.Sub("exports", job.ID)); err != nil {
		return err
	}
	if job.Status != "done" {
		return fmt.Errorf("it ended as %s. %s", job.Status, job.Error)
	}
	var file strings.Builder
	if _, err = api.Fetch(ctx, job.DownloadURL, &file); err == nil && !strings.Contains(file.String(), taskTitle) {
		return errors.New("the file lacks the task")
	}
	return err
}
