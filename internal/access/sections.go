package access

import "github.com/signoff-pm/signoff/internal/domain"

// The ancestors of anything open are open too, so the guards check only the section itself or, to
// reopen it, its parent.
var (
	sectionDone     = Guard{domain.ErrCompleted, func(f *Facts) bool { return f.Section.CompletedAt != nil }}
	sectionNotDone  = Guard{errNotComplete, func(f *Facts) bool { return f.Section.CompletedAt == nil }}
	sectionWorkOpen = Guard{domain.ErrOpenChildren, func(f *Facts) bool { return f.Section.Open > 0 }}
	sectionFilled   = Guard{domain.ErrNotEmpty, func(f *Facts) bool { return f.Section.Children > 0 }}
	collectionsFull = Guard{domain.ErrCollectionsFull, func(f *Facts) bool { return f.Section.Children >= domain.MaxCollections }}
	parentDone      = Guard{domain.ErrCompleted, func(f *Facts) bool { return f.Parent.Completed }}

	errNotComplete = domain.ErrTransition.Saying("Only what is complete can be reopened.")
)

// Actions on phases and collections.
var (
	UpdateSection   = &Action{Name: "update", Who: managers, When: planning(sectionDone)}
	DeleteSection   = &Action{Name: "delete", Who: managers, When: planning(sectionDone, sectionFilled)}
	CompleteSection = &Action{Name: "complete", Who: managers, When: running(sectionDone, sectionWorkOpen)}
	ReopenSection   = &Action{Name: "reopen", Who: managers, When: running(sectionNotDone, parentDone), NeedsParent: true}

	CreateCollection = &Action{Name: "createCollection", Who: managers, When: planning(sectionDone, collectionsFull)}
	// createTaskInside is CreateTask with a collectionId.
	createTaskInside = &Action{Name: "createTask", Who: taskCreators, When: planning(sectionDone)}

	OnPhase      = Actions{UpdateSection, DeleteSection, CompleteSection, ReopenSection, CreateCollection}
	OnCollection = Actions{UpdateSection, DeleteSection, CompleteSection, ReopenSection, createTaskInside}
)
