package readjson

import (
	"encoding/binary"
	"encoding/hex"
	"slices"
	"strings"
	"time"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/transfer"
	"github.com/signoff-pm/signoff/internal/transfer/status"
)

type cardRecord struct {
	*record
	board *board
	card  *card
}

func (r cardRecord) read() {
	row := r.row
	r.readID("id")
	row.CreatedAt = TimeOfTrelloID(row.ID)
	row.Title = strings.TrimSpace(r.text("name", r.task["name"]))
	if !r.card.inList {
		r.note("idList", domain.SeverityWarning, "The card is in no list that the file has, so its status is not known.")
	}
	r.readStatus(r.line("idList", r.card.list.name))
	if r.flag("dueComplete", r.task["dueComplete"]) && isOpen(row.Status.Is) {
		r.statusIs(domain.RowDone)
		status.NoteLostName(row, "idList")
	}
	if !isOpen(row.Status.Is) {
		row.CompletedAt = r.instant("dateCompleted", r.task["dateCompleted"])
	}
	row.Archived = r.flag("closed", r.task["closed"]) || r.flag("idList", r.card.list.closed)
	row.Dates = domain.Dates{Start: r.day("start", r.task["start"]), Due: r.day("due", r.task["due"])}
	r.readLabels()
	r.readMembers()
	row.Description = r.description()
	r.readComments()
	r.noteLeftOut()
}

// TimeOfTrelloID reads the seconds that Trello's ids start with, or returns zero. It launched in 2011.
func TimeOfTrelloID(id string) time.Time {
	if raw, err := hex.DecodeString(id); err == nil && len(raw) == 12 {
		if t := time.Unix(int64(binary.BigEndian.Uint32(raw)), 0).UTC(); t.Year() >= 2010 {
			return t
		}
	}
	return time.Time{}
}

func (r cardRecord) readLabels() {
	add := func(key string, l label) {
		name := r.line(key, l.name)
		if name == "" {
			name = r.line(key, l.color)
		}
		if name == "" {
			r.note(key, domain.SeverityInfo, "A label with neither a name nor a color was left out.")
		}
		r.row.Labels = transfer.AppendNew(r.row.Labels, name)
	}
	for v := range r.list("labels") {
		if v.isObject() {
			add("labels", labelOf(v))
		} else if !v.isNull() {
			add("labels", label{name: v})
		}
	}
	if len(r.row.Labels) > 0 || r.task["labels"].count() > 0 {
		return
	}
	for id := range r.list("idLabels") {
		if l, known := r.board.labels[id.id()]; known {
			add("idLabels", l)
		} else {
			r.note("idLabels", domain.SeverityWarning, "A label that the file does not name was left out.")
		}
	}
}

func (r cardRecord) readMembers() {
	for id := range r.list("idMembers") {
		m := r.board.members[id.id()]
		person := transfer.Person{Username: r.line("idMembers", m.username), Name: r.line("idMembers", m.fullName)}
		if person == (transfer.Person{}) {
			r.note("idMembers", domain.SeverityWarning, "A member whom the file does not name was left out. They may have left the board.")
		}
		r.row.Assignees = transfer.AppendNew(r.row.Assignees, person)
	}
}

func (r cardRecord) nameOf(key string, m member) string {
	if name := r.line(key, m.fullName); name != "" {
		return name
	}
	return r.line(key, m.username)
}

func (r cardRecord) readComments() {
	const key = "actions"
	actions := slices.Values(r.card.comments)
	if len(r.card.comments) == 0 { // Trello's API can put them on the card
		actions = r.task[key].elements()
	}
	found := 0
	for action := range actions {
		if !isComment(action) {
			continue
		}
		found++
		if text := r.text(key, action.get("data").get("text")); strings.TrimSpace(text) != "" {
			author := r.nameOf(key, memberOf(action.get("memberCreator")))
			if author == "" {
				author = r.nameOf(key, r.board.members[action.get("idMemberCreator").id()])
			}
			r.row.Comments = append(r.row.Comments, transfer.Comment{Author: author, At: r.instant(key, action.get("date")), Text: text})
		}
	}
	slices.Reverse(r.row.Comments) // Trello has the newest first
	if !slices.ContainsFunc(r.row.Comments, func(c transfer.Comment) bool { return c.At.IsZero() }) {
		slices.SortStableFunc(r.row.Comments, func(a, b transfer.Comment) int { return a.At.Compare(b.At) })
	}
	if all := r.badge("comments"); all > found && !r.row.Archived {
		r.note("badges", domain.SeverityWarning, "The card has %s in Trello, and the file has %d. Trello exports only a board's latest actions.",
			domain.Counted(all, "comment"), found)
	}
}

// badge returns one of the counts that Trello shows on a card.
func (r cardRecord) badge(name string) int {
	n, _ := r.task["badges"].get(name).number()
	return int(min(max(n, 0), 1e9))
}

// noteLeftOut says nothing of an archived card, which is left out as a whole.
func (r cardRecord) noteLeftOut() {
	if r.row.Archived {
		return
	}
	if n := max(r.task["attachments"].count(), r.badge("attachments")); n > 0 {
		r.note("attachments", domain.SeverityInfo, "The card comes in without %s.", domain.Counted(n, "attachment")+attachmentNames(r.task["attachments"]))
	}
	if n := r.task["customFieldItems"].count(); n > 0 {
		r.note("customFieldItems", domain.SeverityInfo, "The card comes in without %s.", domain.Counted(n, "custom field"))
	}
}
