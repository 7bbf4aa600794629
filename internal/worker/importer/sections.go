package importer

import (
	"context"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/rules"
	"github.com/signoff-pm/signoff/internal/store"
	"github.com/signoff-pm/signoff/internal/transfer"
	"github.com/signoff-pm/signoff/internal/transfer/plan"
)

// openSection returns the phase or collection that an id of the plan has become, unless that is gone or complete.
func (b *batch) openSection(ctx context.Context, level domain.Level, planID string) (*domain.Section, error) {
	id := b.importedAs(planID).SectionID
	if id == "" {
		return nil, nil
	}
	section, err := store.Section(b.scope, domain.Place{Level: level, ID: id}).Get(ctx, b.Session)
	if section == nil || section.CompletedAt != nil {
		return nil, err
	}
	return section, nil
}

// addSection creates a phase or a collection, unless there is no room for it. Each of its tasks then
// gets a warning.
func (b *batch) addSection(ctx context.Context, planned *plan.Section) error {
	project := b.importer.Project
	level, siblings, most, bounds := domain.PhaseLevel, &project.Phases, int64(domain.MaxPhases), domain.Dates{}
	section := &domain.Section{
		Scope: b.scope, Record: domain.NewRecord(b.Now), ID: domain.NewID(), Name: planned.Name, Dates: planned.Dates, Owner: b.of.Importer,
	}
	if planned.PhaseID != "" {
		phase, err := b.openSection(ctx, domain.PhaseLevel, planned.PhaseID)
		if phase == nil {
			return err
		}
		section.PhaseID, level, siblings, most, bounds = phase.ID, domain.CollectionLevel, &phase.Children, domain.MaxCollections, phase.Dates
	}
	if earlier, err := b.openSection(ctx, level, planned.ID); earlier != nil || err != nil || *siblings >= most {
		return err
	}
	if !bounds.Contain(section.Dates) || !project.Contain(section.Dates) {
		b.problems.Add(0, "", domain.SeverityInfo, "%s comes in without its dates, %s. They lie outside those of what it is in.", transfer.Quote(section.Name), section.Dates)
		section.Dates = domain.Dates{}
	}
	*siblings++
	store.Sections.Put(b.Session, section)
	store.ImportedItems.Put(b.Session, &store.Imported{Scope: b.scope, ID: planned.ID, SectionID: section.ID})
	return rules.AddImported(ctx, b.Session, section.Node())
}
