package demo

import (
	"context"
	"strings"

	"github.com/signoff-pm/signoff/internal/cli/client"
)

// oldSheet has one row that cannot come in and one person who is no member, so that the import has problems to show.
var oldSheet = client.File{Name: "Help articles.csv", ContentType: "text/csv", Content: []byte(
	`Title,Status,Priority,Assignee,Labels,Sprint,Description,Page views
Explain how to reset a password,Done,High,Carla Mendes,accounts,First articles,Our most common question.,4120
Explain how to get an invoice,Done,Medium,Carla Mendes,billing,First articles,,1875
List the keyboard shortcuts,In progress,Low,Carla Mendes,basics,First articles,One table for each system.,
Record a two-minute tour,To do,High,Sam Keller,basics,Videos,"No music, and captions throughout.",
Add captions in Spanish,To do,Low,,basics,Videos,,
,To do,Low,,,,,12
`)}

// importAndExport has Carla bring the rows of an old spreadsheet into a project of their own, and export them.
func (p *play) importAndExport() {
	ctx, cancel := context.WithTimeout(p.ctx, workerWait)
	defer cancel()
	asCarla, project := p.as["carla"], p.org().Project("HELP")
	must(asCarla.CreateProject(ctx, p.org(), client.Plan{Key: "HELP", Name: "Help center", Description: "Moved here from a spreadsheet."}))

	path := must(asCarla.CheckFile(ctx, project, oldSheet))
	checked := must(client.Await[client.Import](ctx, asCarla, path))
	expect("the ignored columns", strings.Join(checked.IgnoredColumns, ", "), "Page views")
	must(asCarla.StartImport(ctx, path))
	imported := must(client.Await[client.Import](ctx, asCarla, path))
	expect("the import's status", imported.Status, "done")
	expect("the import's counts", imported.Counts, client.ImportCounts{Rows: 6, Created: 5, Failed: 1})

	export := project.Sub("exports", must(asCarla.CreateExport(ctx, project, "csv")).ID)
	expect("the tasks in the export", must(client.Await[client.Export](ctx, asCarla, export)).Tasks, imported.Counts.Created)
}
