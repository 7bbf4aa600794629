package reports

import (
	"context"
	"encoding/json"
	"errors"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/rest"
	"github.com/signoff-pm/signoff/internal/rules"
	"github.com/signoff-pm/signoff/internal/store"
)

// detailReports is the most reports in a task's detail.
const detailReports = 20

var errDetailFull = errors.New("reports: the detail takes no more")

func latestReports(c *rest.Call) store.List[domain.Report] {
	return store.LatestReportsOn(c.Scope, c.Params.Number).Whole()
}

// addReports comes last, and stops once the whole answer is as large as a page may be. The limits on
// the other parts keep them below that, but 20 long reports with 400 signed URLs would not fit.
func (d *TaskDetail) addReports(ctx context.Context, c *rest.Call) error {
	if !c.SeesReport(c.Task, c.User.Person) { // whoever could not see their own sees none
		return nil
	}
	room := store.MaxPageBytes - encodedSize(d)
	err := latestReports(c).Each(ctx, c.Store, func(report *domain.Report) error {
		if !c.SeesReport(c.Task, report.Author) {
			return nil
		}
		if len(d.Reports) == detailReports || (room < 0 && len(d.Reports) > 0) {
			return errDetailFull
		}
		if _, err := rules.FillInReport(ctx, c.Store, c.Task, report); err != nil {
			return err
		}
		shown, earlier := show(c.Facts, c.Task, report), len(d.Previews)
		d.Reports = append(d.Reports, *shown)
		err := d.addPreviews(ctx, c, report.Attachments...)
		room -= encodedSize(shown) + encodedSize(d.Previews[earlier:])
		return err
	})
	if d.MoreReports = errors.Is(err, errDetailFull); d.MoreReports {
		return nil
	}
	return err
}

func encodedSize[T any](part T) int {
	encoded, _ := json.Marshal(part) // what fails here fails again when the answer is encoded
	return len(encoded)
}
