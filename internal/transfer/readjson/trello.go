package readjson

import (
	"cmp"
	"math"
	"slices"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/transfer"
)

var cardFields = map[string]domain.ImportField{
	"id": domain.FieldID, "name": domain.FieldTitle, "desc": domain.FieldDescription, "idList": domain.FieldStatus, "closed": domain.FieldArchived,
	"start": domain.FieldStartDate, "due": domain.FieldDueDate, "dateCompleted": domain.FieldCompletedAt,
	"labels": domain.FieldLabels, "idLabels": domain.FieldLabels, "idMembers": domain.FieldAssignee, "actions": domain.FieldComment,
	"pos": domain.FieldAuto, "dueComplete": domain.FieldAuto, "idChecklists": domain.FieldAuto, "checklists": domain.FieldAuto,
	"badges": domain.FieldIgnore, "attachments": domain.FieldIgnore, "customFieldItems": domain.FieldIgnore,
}

// maxCardParts bounds the comments and checklists of a board. As Trello writes them, fewer fill a file.
const maxCardParts = 500_000

// board has what Trello's export keeps apart from the cards, by id.
type board struct {
	lists      map[string]list
	members    map[string]member
	labels     map[string]label
	checklists map[string]value // those that name no card
}

type (
	list struct {
		name, closed value
		pos          float64
		place        int
	}
	member struct{ username, fullName value }
	label  struct{ name, color value }

	card struct {
		value
		number               int
		list                 list
		inList               bool
		pos                  float64
		comments, checklists []value
	}
)

func memberOf(v value) member { return member{v.get("username"), v.get("fullName")} }
func labelOf(v value) label   { return label{v.get("name"), v.get("color")} }

// position puts what has none last.
func position(v value) float64 {
	pos := v.get("pos")
	if n, ok := pos.number(); ok {
		return n
	}
	if pos.is("top") {
		return math.Inf(-1)
	}
	return math.Inf(1)
}

func (f *file) readTrello(top object) error {
	f.summary.Format = domain.FromTrello
	values, err := f.readColumns(top["cards"], cardFields)
	if err != nil {
		return err
	}
	// Other tools have cards and lists too, but name their keys otherwise.
	has := func(key string) bool {
		return slices.ContainsFunc(f.summary.Columns, func(c domain.ImportColumn) bool { return c.Name == key })
	}
	switch {
	case len(values) == 0 && top["lists"].isList():
		return transfer.RefusalError("The board has no cards.")
	case !has("idList") && (!has("name") || !top["lists"].isList()):
		return errOtherJSON
	}
	b, err := newBoard(top)
	if err != nil {
		return err
	}
	cards, err := f.collectCards(b, values, top)
	if err != nil {
		return err
	}
	for _, c := range cards {
		if err := f.readRow(c.number, c.value, func(r *record) { cardRecord{r, b, c}.read() }); err != nil {
			return err
		}
	}
	return nil
}

func newBoard(top object) (b *board, err error) {
	b = &board{checklists: map[string]value{}}
	places := 0
	b.lists, err = index(top["lists"], "lists", func(v value) list {
		places++
		return list{name: v.get("name"), closed: v.get("closed"), pos: position(v), place: places}
	})
	if err == nil {
		b.members, err = index(top["members"], "members", memberOf)
	}
	if err == nil {
		b.labels, err = index(top["labels"], "labels", labelOf)
	}
	return b, err
}

// collectCards returns the cards in the board's order, each with its comments and checklists.
func (f *file) collectCards(b *board, values []value, top object) ([]*card, error) {
	cards, byID := make([]*card, len(values)), map[string]*card{}
	for i, v := range values {
		c := &card{value: v, number: i + 1, pos: position(v)}
		if c.list, c.inList = b.lists[v.get("idList").id()]; !c.inList {
			c.list = list{pos: math.Inf(1), place: math.MaxInt}
		}
		if id := v.get("id").id(); id != "" && byID[id] == nil {
			byID[id] = c
		}
		cards[i] = c
	}
	if err := f.collectParts(b, byID, top); err != nil {
		return nil, err
	}
	slices.SortFunc(cards, func(x, y *card) int {
		return cmp.Or(cmp.Compare(x.list.pos, y.list.pos), cmp.Compare(x.list.place, y.list.place), cmp.Compare(x.pos, y.pos), x.number-y.number)
	})
	return cards, nil
}

func (f *file) collectParts(b *board, cards map[string]*card, top object) error {
	const errTooMany = transfer.RefusalError("The file has more comments and checklists than an import takes. Split the board, and import each part.")
	parts, strays := 0, 0
	for checklist := range top["checklists"].elements() {
		cardID := checklist.get("idCard").id()
		if c := cards[cardID]; c != nil {
			c.checklists, parts = append(c.checklists, checklist), parts+1
		} else if id := checklist.get("id").id(); id != "" {
			b.checklists[id] = checklist
		}
		if parts > maxCardParts || len(b.checklists) > maxIndexed {
			return errTooMany
		}
	}
	for action := range top["actions"].elements() {
		if !isComment(action) {
			continue
		}
		if c := cards[action.get("data").get("card").get("id").id()]; c != nil {
			c.comments, parts = append(c.comments, action), parts+1
		} else {
			strays++
		}
		if parts > maxCardParts {
			return errTooMany
		}
	}
	if strays > 0 {
		f.summary.Problems.Add(0, "", domain.SeverityInfo, "Comments on cards that are no longer on the board were left out: %d.", strays)
	}
	return nil
}

// isComment includes those that came along with a copied card.
func isComment(action value) bool {
	kind := action.get("type")
	return kind.is("commentCard") || kind.is("copyCommentCard")
}
