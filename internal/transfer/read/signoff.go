package read

import (
	"time"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/transfer"
)

var signoff = &format{
	name: domain.FromSignoff,
	names: byName(map[role]string{
		id:           transfer.ColumnKey,
		title:        transfer.ColumnTitle,
		description:  transfer.ColumnDescription,
		category:     transfer.ColumnStatus,
		statusName:   transfer.ColumnBoardColumn,
		priority:     transfer.ColumnPriority,
		points:       transfer.ColumnPoints,
		labels:       transfer.ColumnLabels,
		assignee:     transfer.ColumnAssignees,
		reviewers:    transfer.ColumnReviewers,
		startDate:    transfer.ColumnStartDate,
		dueDate:      transfer.ColumnDueDate,
		phase:        transfer.ColumnPhase,
		collection:   transfer.ColumnCollection,
		parent:       transfer.ColumnParent,
		reportFormat: transfer.ColumnReportFormat,
		restOfText:   transfer.Continued(transfer.ColumnDescription),
		restOfFormat: transfer.Continued(transfer.ColumnReportFormat),
		outcome:      transfer.ColumnOutcome,
		completedAt:  transfer.ColumnSignedOffAt,
		reason:       transfer.ColumnReason,
		createdAt:    transfer.ColumnCreatedAt,
		phaseID:      transfer.ColumnPhaseID,
		collectionID: transfer.ColumnCollectionID,
		timeZone:     transfer.ColumnTimeZone,
	}),
	read: readSignoff,
}

func readSignoff(r record) {
	row := r.row
	row.Key = row.ID // a project's key may start with a digit
	row.Parent.Ref, _ = r.reference(parent)
	row.Reviewers = r.people(reviewers)
	row.Phase = transfer.Section{ID: r.line(phaseID), Name: r.line(phase)}
	if row.Collection.Name != "" {
		row.Collection.ID = r.line(collectionID)
	}
	for text := range r.all(reportFormat) {
		row.ReportFormat = text
	}
	for text := range r.all(restOfText) {
		row.Description += text
	}
	for text := range r.all(restOfFormat) {
		row.ReportFormat += text
	}

	if text, c := r.value(category); c != nil {
		// Someone may have typed into the file, so the status is looked up like any other.
		if s := r.lookUp(text); s.Guessed {
			row.Note(c.name, domain.SeverityWarning, "%s is no status, and was left out.", transfer.Quote(text))
		} else {
			r.statusMeans(s.Means)
		}
		if text == string(domain.UnderReview) && row.Status.Is == domain.RowInProgress {
			row.Note(c.name, domain.SeverityInfo, "The task was under review. It comes in as in progress, since its reports do not come with it.")
		}
	}
	text, c := r.value(outcome)
	switch o := domain.Outcome(transfer.PlainWords(text)); {
	case row.Status.Is != domain.RowDone, o == "", o == domain.OutcomeImported:
	case o == domain.OutcomeCancelled:
		r.statusIs(domain.RowCancelled)
	default:
		row.Note(c.name, domain.SeverityInfo, "The outcome %s comes in as imported, since a file is no proof.", transfer.Quote(text))
	}
	if row.Status.Is == domain.RowCancelled {
		for text := range r.all(reason) {
			row.Reason = text
		}
	}
}

// readZone returns the zone of a row's times, which is the project's unless the row names one.
func (r record) readZone() *time.Location {
	name, c := r.value(timeZone)
	if name == "" {
		return r.Zone
	}
	// Loading a zone takes long, and a file's rows have the same.
	if r.lastZone == nil || r.lastZone.String() != name {
		if _, err := domain.CleanTimezone(name); err != nil {
			r.row.Note(c.name, domain.SeverityWarning, "%s is no time zone, so the row's times are read in the project's.", transfer.Quote(name))
			return r.Zone
		}
		r.lastZone = domain.Zone(name)
	}
	return r.lastZone
}
