package readjson

import (
	"math"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/transfer"
	"github.com/signoff-pm/signoff/internal/transfer/export"
)

var taskFields = map[string]domain.ImportField{
	"key": domain.FieldID, "title": domain.FieldTitle, "description": domain.FieldDescription, "columnId": domain.FieldStatus,
	"priority": domain.FieldPriority, "points": domain.FieldPoints, "labels": domain.FieldLabels, "assignees": domain.FieldAssignee,
	"startDate": domain.FieldStartDate, "dueDate": domain.FieldDueDate, "collectionId": domain.FieldCollection, "parentNumber": domain.FieldParent,
	"comments": domain.FieldComment, "createdAt": domain.FieldCreatedAt, "completedAt": domain.FieldCompletedAt,
	"number": domain.FieldAuto, "reportFormat": domain.FieldAuto, "status": domain.FieldAuto, "reviewers": domain.FieldAuto, "signOff": domain.FieldAuto,
	"reports": domain.FieldIgnore, "attachments": domain.FieldIgnore,
}

// project has what the tasks of Signoff's export name by id.
type project struct {
	key                 string
	columnNames         map[string]value
	phases, collections map[string]section
}

type section struct{ name, phaseID, start, due value }

func sectionOf(v value) section {
	return section{v.get("name"), v.get("phaseId"), v.get("startDate"), v.get("dueDate")}
}

func (f *file) readSignoff(top object) error {
	f.summary.Format = domain.FromSignoff
	switch version, ok := top["signoffExport"].number(); {
	case !ok || version < 1 || version != math.Trunc(version):
		return transfer.Refuse("The file's signoffExport is %s, which is no version of Signoff's export.", transfer.Quote(top["signoffExport"].excerpt()))
	case version > export.JSONVersion:
		return transfer.Refuse("A newer Signoff exported the file, in version %v of the format. This one reads version %d. Upgrade it, or export as CSV.",
			version, export.JSONVersion)
	}
	tasks, err := f.readColumns(top["tasks"], taskFields)
	if err != nil {
		return err
	}
	if len(tasks) == 0 {
		return transfer.RefusalError("The file is Signoff's export, but has no tasks.")
	}
	p, err := newProject(top)
	if err != nil {
		return err
	}
	f.summary.Problems.Add(0, "", domain.SeverityInfo, "The tasks come in with their comments, and with the names and dates of their phases and collections. "+
		"The rest of the file, such as the project's settings and members, was left out.")
	for i, task := range tasks {
		if err := f.readRow(i+1, task, func(r *record) { taskRecord{r, p}.read() }); err != nil {
			return err
		}
	}
	return nil
}

func newProject(top object) (p *project, err error) {
	p = &project{key: transfer.OneLine(top["project"].get("key").id())}
	p.columnNames, err = index(top["project"].get("workflow").get("columns"), "columns of the board", func(v value) value { return v.get("name") })
	if err == nil {
		p.phases, err = index(top["phases"], "phases", sectionOf)
	}
	if err == nil {
		p.collections, err = index(top["collections"], "collections", sectionOf)
	}
	return p, err
}
