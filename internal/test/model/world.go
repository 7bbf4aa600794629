package model

import (
	"math/rand/v2"
	"slices"
	"strconv"
	"time"
)

// Root is the platform admin, who adds members and never is one.
const Root = "root"

// People are the usernames of everyone else.
var People = []string{"ann", "bob", "cat", "dan", "eve", "fay"}

// Bot stands for the username of the one API key, which the first organization may get.
const Bot = "bot"

// everyone can be a member of an organization.
var everyone = append(slices.Clone(People), Bot)

// Epoch is when a world begins. The clock moves by whole hours, so a run has
// until the next full hour before its own duration could change the day.
var Epoch = time.Date(2031, time.March, 3, 9, 1, 0, 0, time.UTC)

// World is all that the model knows.
type World struct {
	now      time.Time
	readonly map[string]bool // on the platform
	orgs     []*org
	projects []*project
	key      apiKey

	generator *rand.Rand
	missed    map[string]int // how often each cause of refusal was aimed at
}

// New returns a world with people and nothing else.
func New() *World { return &World{now: Epoch, readonly: map[string]bool{}, missed: map[string]int{}} }

type org struct {
	slug         string
	roles        map[string]string
	adminsCreate bool
	deleted      bool
	events       []string // the types of those that requests wrote
}

func (o *org) path() string { return "/v1/orgs/" + o.slug }

type project struct {
	org                      *org
	key, owner, mode, status string
	zone                     *time.Location
	archived, deleted        bool
	roles                    map[string]string
	removed                  map[string]bool // until they are added again
	left                     map[string]bool // the organization, while the project stood
	root                     *node

	policy
	haltedAt time.Time // when the reminders last found it not running
}

// policy is how a project's work is reviewed and planned.
type policy struct {
	approvals, remindAfterDays int
	everyTask, planAhead       bool
}

func (p *project) path() string { return p.root.path }

type level string

const (
	projectLevel    level = "project"
	phaseLevel      level = "phase"
	collectionLevel level = "collection"
	taskLevel       level = "task"
)

// node is a project, phase, collection, task or subtask.
type node struct {
	project  *project
	level    level
	id, path string // a task's id is its number
	name     string
	parent   *node
	children []*node
	dates
	done bool

	owner       string
	created     time.Time
	started     bool
	locked      bool
	late        bool
	points      int
	priority    string
	assignments map[string]*assignment
	reports     []*report
	reviewers   []*reviewer

	transferred       bool
	ownerLeft         bool // the organization, since they came to own it
	outcome, signedBy string
}

type assignment struct {
	active    bool
	owes      bool // a report, even as the task's owner
	movedDown bool
	lapsed    bool // it would have ended, had the task been open
	cut       bool // its holder was removed, so it gives them no part in the project
}

type report struct {
	task               *node
	id, author, status string
	content            string
	created            time.Time

	required         int
	approvals        []approval
	keyCreators      []string // who was behind the key when it wrote the report
	feedback, voided bool
	reminders        int
}

type approval struct {
	by, countsAs string
	ownKey       bool
}

type reviewer struct {
	user    string
	asAdmin bool // they had no project role when they were named
	removed bool
}

func (r *report) path() string { return r.task.path + "/reports/" + r.id }

// below returns everything under a node.
func (n *node) below() (all []*node) {
	for _, child := range n.children {
		all = append(append(all, child), child.below()...)
	}
	return all
}

// upwards returns a node and its ancestors.
func (n *node) upwards() (all []*node) {
	for ; n != nil; n = n.parent {
		all = append(all, n)
	}
	return all
}

// all returns what is under a node at one level.
func (n *node) all(l level) []*node {
	return filter(n.below(), func(n *node) bool { return n.level == l })
}

func (n *node) attach(parent *node) {
	n.parent, parent.children = parent, append(parent.children, n)
}

func (n *node) detach() {
	n.parent.children = filter(n.parent.children, func(child *node) bool { return child != n })
}

func (n *node) subtask() bool { return n.parent != nil && n.parent.level == taskLevel }

func (n *node) assigned(user string) bool {
	return n.assignments[user] != nil && n.assignments[user].active
}

func (n *node) assignees() []string { return filter(everyone, n.assigned) }

func (n *node) reportsIn(status string) []*report {
	return filter(n.reports, func(r *report) bool { return r.status == status })
}

func (n *node) status() string {
	switch {
	case n.done:
		return "done"
	case len(n.reportsIn("pending")) > 0:
		return "under_review"
	case n.started:
		return "in_progress"
	default:
		return "pending"
	}
}

// dates are days as YYYY-MM-DD. Either may be empty.
type dates struct{ start, due string }

func (d dates) backwards() bool { return d.start != "" && d.due != "" && d.start > d.due }

func (d dates) contain(inner dates) bool {
	return !slices.ContainsFunc([]string{inner.start, inner.due}, func(day string) bool {
		return day != "" && (day < d.start || d.due != "" && day > d.due)
	})
}

func (w *World) today(p *project) string { return w.now.In(p.zone).Format(time.DateOnly) }

func filter[T any](all []T, keep func(T) bool) []T {
	return slices.DeleteFunc(slices.Clone(all), func(value T) bool { return !keep(value) })
}

func mapped[T, Out any](all []T, change func(T) Out) []Out {
	out := make([]Out, len(all))
	for i, value := range all {
		out[i] = change(value)
	}
	return out
}

func count[T any](all []T) string { return strconv.Itoa(len(all)) }
