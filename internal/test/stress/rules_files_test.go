package stress

import (
	"encoding/json"
	"slices"

	"github.com/stretchr/testify/require"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/table"
)

// files checks that each attached file has its object and exactly one holder, that no object is
// without a record, and that the counts add up.
func (a *audit) files() {
	holders, onTask := map[string]int{}, map[spot]int{}
	for attachment := range stored[domain.TaskAttachment](a, "attachment") {
		holders[attachment.ID]++
		onTask[spot{attachment.Scope, domain.TaskPlace(attachment.Number)}]++
	}
	for task := range stored[domain.Task](a, "task") {
		has := onTask[spot{task.Scope, domain.TaskPlace(task.Number)}]
		a.expect(task.Attachments == has, "%s counts %d attachments, and has %d", task.Key(), task.Attachments, has)
	}
	for _, item := range a.items {
		if item.Kind == "report" {
			var texts domain.ReportTexts
			require.NoError(a.app.T(), json.Unmarshal(item.Text, &texts))
			for _, attachment := range texts.Attachments {
				holders[attachment.ID]++
			}
		}
	}

	objects, used := a.app.Objects(), map[string]int64{}
	for file := range stored[domain.File](a, "file") {
		if file.State == domain.FileAttached {
			a.expect(holders[file.ID] == 1, "the file %s has %d holders", file.ID, holders[file.ID])
			a.expect(slices.Contains(objects, file.ID), "the attached file %s has no object", file.ID)
			delete(holders, file.ID)
		}
		size := file.Size
		if file.State == domain.FileDiscarded {
			size = 0 // its organization's count is still checked
		}
		used[file.Org] += size
		objects = slices.DeleteFunc(objects, func(id string) bool { return id == file.ID })
	}
	a.expect(len(holders) == 0, "these attachments have no attached file: %v", holders)
	a.expect(len(objects) == 0, "these objects have no record: %v", objects)
	for org, sum := range used {
		counted := a.items[table.Key{PK: "ORG#" + org + "#WORK", SK: "STORAGE"}].Counts["bytes"]
		a.expect(counted == sum, "%s counts %d bytes, and has %d", org, counted, sum)
	}
}
