package plan

import (
	"slices"

	"github.com/signoff-pm/signoff/internal/domain"
)

// placement is where a row goes in the tree.
type placement struct {
	above        *outline // its parent in the file
	parentNumber int      // a parent that is not in the file, and that an earlier import brought
	subtask      bool
	// detached says why it is no subtask although the file has it as one.
	detached string
	height   int // how many levels lie below it, up to two
	subtasks int
	status   *foundStatus
}

// epic reports whether a row has two levels below it, where Signoff has one. It then becomes a label.
func (o *outline) epic() bool { return o != nil && o.placement.height >= 2 }

// arrange settles which rows are subtasks.
func (p *planner) arrange() error {
	if err := p.findParents(); err != nil {
		return err
	}
	breakCycles(p.rows)
	for _, o := range p.rows {
		if parent := o.placement.above; parent != nil {
			parent.placement.height = max(parent.placement.height, 1)
			if top := parent.placement.above; top != nil {
				top.placement.height = 2
			}
		}
	}
	for _, o := range p.rows {
		if o.verdict == created {
			o.place()
		}
	}
	return nil
}

func (o *outline) place() {
	at, parent := &o.placement, o.placement.above
	switch {
	case at.parentNumber != 0 && at.height > 0:
		at.parentNumber, at.detached = 0, "since it has subtasks itself"
	case at.parentNumber != 0:
		at.subtask = true
	case parent == nil || parent.epic():
	case parent.verdict == created && parent.done && !o.done:
		at.detached = "which is done while this is open"
	case parent.placement.subtasks >= domain.MaxSubtasks:
		at.detached = "which has 100 subtasks already"
	default:
		at.subtask = true
		parent.placement.subtasks++
	}
}

// findParents looks in the file first, and then among the rows of earlier imports.
func (p *planner) findParents() error {
	byRef, byTitle := map[digest][]*outline{}, map[digest][]*outline{}
	for _, o := range p.rows {
		for i, ref := range o.refs {
			if !slices.Contains(o.refs[:i], ref) {
				byRef[ref] = append(byRef[ref], o)
			}
		}
		byTitle[o.fullTitle] = append(byTitle[o.fullTitle], o)
	}
	var (
		orphans []*outline
		ids     []string
	)
	for _, o := range p.rows {
		var found []*outline
		switch {
		case o.verdict != created && o.number == 0:
			continue
		case o.parentRef != "":
			// A plain spreadsheet's parent can be an id or a title.
			if found = byRef[nameDigest(o.parentRef)]; found == nil && p.Format == domain.FromSpreadsheet {
				found = byTitle[nameDigest(o.parentRef)]
			}
		case o.parentTitle != digest{}:
			found = byTitle[o.parentTitle]
		default:
			continue
		}
		if o.setParent(found); found == nil && o.parentRef != "" && o.verdict == created {
			orphans, ids = append(orphans, o), append(ids, p.idFromSource(digestOf(o.parentRef)))
		}
	}
	found, err := p.Lookup.Imported(ids)
	for i, earlier := range found {
		if earlier.Number != 0 {
			orphans[i].placement.parentNumber, orphans[i].placement.detached = earlier.Number, ""
		}
	}
	return err
}

func (o *outline) setParent(found []*outline) {
	if len(found) == 2 && slices.Contains(found, o) { // a subtask with its parent's title
		found = slices.DeleteFunc(slices.Clone(found), func(other *outline) bool { return other == o })
	}
	switch {
	case len(found) == 0:
		o.placement.detached = "which is not in the file"
	case len(found) > 1:
		o.placement.detached = "since several rows have that name"
	case found[0].verdict != created && found[0].number == 0:
		o.placement.detached = "which does not come in"
	default:
		o.placement.above = found[0]
	}
}

// breakCycles takes its parent from each row that is its own ancestor.
func breakCycles(rows []*outline) {
	reachedFrom := make(map[*outline]*outline, len(rows))
	for _, start := range rows {
		o := start
		for ; o != nil && reachedFrom[o] == nil; o = o.placement.above {
			reachedFrom[o] = start
		}
		if o == nil || reachedFrom[o] != start {
			continue
		}
		for o.placement.above != nil {
			next := o.placement.above
			o.placement.above, o.placement.detached = nil, "since their parents form a cycle"
			o = next
		}
	}
}
