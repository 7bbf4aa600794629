package export_test

import (
	"bytes"
	"errors"
	"flag"
	"os"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/transfer/export"
)

// TestMain makes the random tests short and repeatable. The -rapid flags override it.
func TestMain(m *testing.M) {
	if err := errors.Join(flag.Set("rapid.seed", "1"), flag.Set("rapid.checks", "100"), flag.Set("rapid.nofailfile", "true")); err != nil {
		panic(err)
	}
	os.Exit(m.Run())
}

var (
	formats = []domain.ExportFormat{domain.ExportCSV, domain.ExportXLSX, domain.ExportJSON}
	noon    = time.Date(2027, time.March, 1, 12, 0, 0, 0, time.UTC)
	ann     = domain.Person{ID: "1", Username: "ann"}
	bob     = domain.Person{ID: "2", Username: "bob"}
)

func newProject() *domain.Project {
	return &domain.Project{
		Scope: domain.Scope{Org: "acme", Project: "WEB"}, Record: domain.NewRecord(noon), Name: "Website", Timezone: "Asia/Bangkok",
		Mode: domain.Reviewed, Status: domain.Running, Owner: ann, OwnerMemberID: "internal", Workflow: domain.DefaultWorkflow(),
	}
}

func headOf(project *domain.Project, phase, collection string) *export.Head {
	return &export.Head{
		ExportedAt: noon, Project: export.ProjectOf(project),
		Members:     slices.Values([]export.Member{{User: ann, Role: domain.Manager, JoinedAt: noon}}),
		Phases:      slices.Values([]export.Section{export.SectionOf(&domain.Section{ID: "p1", Name: phase, Owner: ann})}),
		Collections: slices.Values([]export.Section{export.SectionOf(&domain.Section{ID: "c1", PhaseID: "p1", Name: collection, Owner: ann})}),
	}
}

// waivedTask has something in every column.
func waivedTask() *export.Task {
	project := newProject()
	task := &domain.Task{
		Scope: project.Scope, Record: domain.NewRecord(noon), Number: 2, ParentNumber: 1, Title: "=1+1", Priority: domain.High, Points: 3,
		Labels: []string{"a, b", "c"}, Owner: ann, Dates: domain.Dates{Start: "1899-12-31", Due: "2027-03-09"},
		TaskTexts:   domain.TaskTexts{Description: new(" one\r\ntwo\n\"3\" <&>"), ReportFormat: new("a;b")},
		Assignments: []domain.Assignment{{User: bob, Active: true, ProjectMembershipID: "internal"}, {User: ann}},
		Reviewers:   []domain.Reviewer{{Person: ann, MembershipID: "internal"}},
	}
	task.Complete(project.Workflow.First(domain.Done), project, domain.SignOff{Outcome: domain.OutcomeWaived, By: &ann, At: noon.Add(6 * time.Hour), Reason: new("By phone")})
	return export.TaskOf(project, task, "c1")
}

func write(t require.TestingT, format domain.ExportFormat, head *export.Head, tasks ...*export.Task) []byte {
	var file bytes.Buffer
	w, err := export.NewWriter(&file, format, head)
	require.NoError(t, err)
	for _, task := range tasks {
		require.NoError(t, w.Write(task))
	}
	require.NoError(t, w.Close())
	return file.Bytes()
}

func writeOne(t *testing.T, format domain.ExportFormat, task *export.Task) []byte {
	t.Helper()
	return write(t, format, headOf(newProject(), "Launch", "Copy"), task)
}
