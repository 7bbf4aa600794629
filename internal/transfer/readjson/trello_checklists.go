package readjson

import (
	"cmp"
	"slices"
	"strings"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/transfer"
)

const checklistsKey = "idChecklists"

// positioned is some Markdown with its position among others.
type positioned struct {
	markdown string
	pos      float64
}

func joinInOrder(parts []positioned, separator string) string {
	slices.SortStableFunc(parts, func(a, b positioned) int { return cmp.Compare(a.pos, b.pos) })
	texts := make([]string, len(parts))
	for i, part := range parts {
		texts[i] = part.markdown
	}
	return strings.Join(texts, separator)
}

var lineEnds = strings.NewReplacer("\r\n", "\n", "\r", "\n")

// description returns the card's own, followed by its checklists as task lists.
func (r cardRecord) description() string {
	// Spaces at the start can be Markdown's indentation.
	own := strings.TrimLeft(strings.TrimRight(lineEnds.Replace(r.text("desc", r.task["desc"])), space), "\n")
	var parts []positioned
	add := func(checklist value) {
		if markdown := r.checklist(checklist); markdown != "" {
			parts = append(parts, positioned{markdown, position(checklist)})
		}
	}
	found := len(r.card.checklists)
	for _, checklist := range r.card.checklists {
		add(checklist)
	}
	for id := range r.list(checklistsKey) {
		if checklist := r.board.checklists[id.id()]; checklist != nil && r.fits(checklistsKey, len(checklist)) {
			found++
			add(checklist)
		}
	}
	if found == 0 { // Trello's API can put them on the card
		for checklist := range r.task["checklists"].elements() {
			found++
			add(checklist)
		}
	}
	if all := r.task[checklistsKey].count(); all > found && !r.row.Archived {
		r.note(checklistsKey, domain.SeverityWarning, "The card has %s in Trello, and the file has %d.", domain.Counted(all, "checklist"), found)
	}
	if own == "" || len(parts) == 0 {
		return own + joinInOrder(parts, "\n\n")
	}
	return own + "\n\n" + joinInOrder(parts, "\n\n")
}

func (r cardRecord) checklist(checklist value) string {
	var items []positioned
	for item := range checklist.get("checkItems").elements() {
		if name := r.line(checklistsKey, item.get("name")); name != "" {
			box := "- [ ] "
			if item.get("state").is("complete") {
				box = "- [x] "
			}
			items = append(items, positioned{box + name + r.itemDetails(item), position(item)})
		}
	}
	name := r.line(checklistsKey, checklist.get("name"))
	if name == "" {
		return joinInOrder(items, "\n")
	}
	return strings.TrimSpace("### " + name + "\n\n" + joinInOrder(items, "\n"))
}

// itemDetails returns the member and the due date that an item has on Trello's paid plans.
func (r cardRecord) itemDetails(item value) string {
	details := transfer.AppendNew(nil, r.nameOf(checklistsKey, r.board.members[item.get("idMember").id()]))
	if due := r.day(checklistsKey, item.get("due")); due != "" {
		details = append(details, "due "+string(due))
	}
	if len(details) == 0 {
		return ""
	}
	return " (" + strings.Join(details, ", ") + ")"
}
