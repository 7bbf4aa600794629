package plan

import "strconv"

// place has at most one field set, and none straight under the project.
type place struct {
	collection   *section
	parent       *outline
	parentNumber int
}

// sibling is a title in one place of the tree.
type sibling struct {
	place
	title digest
}

// titles keeps those of siblings apart.
type titles struct {
	owners   map[sibling]*outline // nil for a task that the project has
	suffixes map[sibling]int      // the last number that was added to a title
}

func (o *outline) siblingWith(title string) sibling {
	s := sibling{title: nameDigest(title)}
	switch at := o.placement; {
	case at.subtask:
		s.parent, s.parentNumber = at.above, at.parentNumber
	case o.collection != nil && !o.collection.leftOut:
		s.collection = o.collection
	}
	return s
}

// reserveTitles gives each title to the first row that has it, so that an added number never takes
// the title of a later row. Duplicates among the tasks that a collection or a parent has are found when they are created.
func (p *planner) reserveTitles() error {
	p.titles = titles{owners: map[sibling]*outline{}, suffixes: map[sibling]int{}}
	var atTop []string
	for _, o := range p.rows {
		s := o.siblingWith(o.title)
		if o.number != 0 {
			p.titles.suffixes[s]++ // an earlier import has used this number
		}
		if _, taken := p.titles.owners[s]; o.verdict == created && !taken {
			if p.titles.owners[s] = o; s.place == (place{}) {
				atTop = append(atTop, o.title)
			}
		}
	}
	taken, err := p.Lookup.Taken(atTop)
	for i := range taken {
		if taken[i] {
			p.titles.owners[sibling{title: nameDigest(atTop[i])}] = nil
		}
	}
	return err
}

// settle adds the row's key or a number to a title that another task has.
func (t titles) settle(o *outline, d *Draft) {
	own := o.siblingWith(o.title)
	if t.owners[own] == o {
		return
	}
	free := func(title string) bool { _, taken := t.owners[o.siblingWith(title)]; return !taken }
	title := d.TitleWith(o.key)
	for unusable := o.key == "" || o.repeated; unusable || !free(title); unusable = false {
		t.suffixes[own] = max(t.suffixes[own], 1) + 1
		title = d.TitleWith(strconv.Itoa(t.suffixes[own]))
	}
	t.owners[o.siblingWith(title)] = o
	d.Retitle(title)
}
