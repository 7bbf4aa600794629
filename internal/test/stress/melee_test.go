package stress

import (
	"context"
	"maps"
	"math/rand/v2"
	"net/http"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/signoff-pm/signoff/internal/table"
	"github.com/signoff-pm/signoff/internal/test/apitest"
)

// loose reads a batch in two parts, and dawdles between them and before a
// commit, so that other requests land there.
type loose struct{ table.Table }

func dawdle() { time.Sleep(rand.N(2 * time.Millisecond)) }

func (l loose) Commit(ctx context.Context, writes []table.Write) error {
	dawdle()
	return l.Table.Commit(ctx, writes)
}

func (l loose) Read(ctx context.Context, keys []table.Key, queries ...table.Query) (table.Result, error) {
	var parts [2][]table.Key
	for _, key := range keys {
		part := rand.N(2)
		parts[part] = append(parts[part], key)
	}
	first, err := l.Table.Read(ctx, parts[0])
	if err != nil {
		return first, err
	}
	dawdle()
	second, err := l.Table.Read(ctx, parts[1], queries...)
	if err == nil {
		maps.Copy(second.Items, first.Items)
	}
	return second, err
}

// melee is a small project that many clients change at once, at random.
type melee struct {
	project *apitest.Project
	people  []*apitest.Person

	mu    sync.Mutex
	known map[string][]string // the paths of what was created, by kind
}

// recent picks among the latest few, so that clients meet.
func (m *melee) recent(random *rand.Rand, kind string) string {
	m.mu.Lock()
	defer m.mu.Unlock()
	paths := m.known[kind]
	return paths[len(paths)-1-random.IntN(min(len(paths), 3))]
}

func (m *melee) learn(kind string, r *Response) *Response {
	if r.Status == http.StatusCreated {
		m.mu.Lock()
		defer m.mu.Unlock()
		m.known[kind] = append(m.known[kind], r.Location())
	}
	return r
}

func oneOf[T any](random *rand.Rand, choices ...T) T { return choices[random.IntN(len(choices))] }

func (m *melee) strike(random *rand.Rand) *Response {
	p, ann, who := m.project, m.project.Owner, oneOf(random, m.people...)
	phase, collection, task := m.recent(random, "phase"), m.recent(random, "collection"), m.recent(random, "task")
	node := oneOf(random, phase, collection, task, task, m.recent(random, "subtask"))
	collectionID := oneOf[any](random, nil, collection[strings.LastIndex(collection, "/")+1:])
	when := oneOf(random, year, spring, autumn, Map{"startDate": nil, "dueDate": nil}, Map{"startDate": nil, "dueDate": "2020-06-30"})
	title := Map{"title": numbered("Task ", random.IntN(40))}
	newTask, newSection := with(with(title, when), Map{"assignees": List{who}}), with(when, Map{"name": "Part"})

	return oneOf(random,
		func() *Response { return m.learn("phase", ann.Post(p.Path+"/phases", newSection)) },
		func() *Response { return m.learn("collection", ann.Post(phase+"/collections", newSection)) },
		func() *Response {
			return m.learn("task", ann.Post(p.Path+"/tasks", with(newTask, Map{"collectionId": collectionID})))
		},
		func() *Response { return m.learn("subtask", ann.Post(task+"/subtasks", newTask)) },
		func() *Response { return m.learn("report", who.Post(task+"/reports", reportBody)) },
		patch(ann, node, when), patch(ann, node, when), patch(ann, p.Path, oneOf(random, year, when)),
		patch(ann, task, title), patch(ann, task, Map{"collectionId": collectionID}),
		post(ann, node+"/complete", nil), post(ann, node+"/reopen", nil), remove(ann, node),
		post(ann, task+"/assignees", Map{"users": List{who}}), remove(ann, task+"/assignees/"+who.ID),
		post(ann, m.recent(random, "report")+oneOf(random, "/approve", "/reject"), Map{"reason": "No."}),
		remove(who, m.recent(random, "report")),
		oneOf(random,
			post(ann, node+"/cancel", reason), post(ann, m.recent(random, "report")+"/revoke", reason),
			post(ann, task+"/transfer", Map{"user": who}), patch(ann, task, Map{"reviewers": List{who, ann}})),
		post(ann, p.Path+"/members", Map{"user": who}),
		oneOf(random,
			remove(ann, p.Path+"/members/"+who.ID),
			patch(ann, p.Path+"/members/"+who.ID, Map{"role": oneOf(random, "viewer", "lead", "contributor")}),
			patch(ann, memberPath(p.Org, who), Map{"role": oneOf(random, "member", "owner")})),
		func() *Response {
			return who.Get(oneOf(random, node, p.Path+"/board", p.Path+"/reports", "/v1/me/tasks"))
		},
	)()
}

// The forced races take two requests at a time. Here any number meet, with the
// workers among them. Each client's choices are seeded; their timing is not.
func TestTheRulesSurviveAMelee(t *testing.T) {
	t.Parallel()
	const clients, strikes = 8, 50
	for seed := range size(2, 60) {
		t.Run(numbered("seed ", seed), func(t *testing.T) {
			app := apitest.Start(t, apitest.AnyEvents(), apitest.WrapTable(func(inner table.Table) table.Table { return loose{inner} }))
			p := app.Org("acme").Project("WEB", Map{"mode": "open"})
			m := &melee{project: p, people: members(p.Org, 2, "member")}
			phase, task := p.Phase(), p.Task(Map{"assignees": m.people})
			m.known = map[string][]string{
				"phase": {phase.Path}, "collection": {p.Collection(phase).Path}, "task": {task.Path},
				"subtask": {p.Owner.Create(task.Path+"/subtasks", Map{"title": "Part"}, "task.created").Path},
				"report":  {m.people[0].Report(task).Path},
			}
			before := len(app.Events())
			app.AtOnce(clients, func(client int) *Response {
				random := rand.New(rand.NewPCG(uint64(seed), uint64(client)))
				for range strikes {
					r := m.strike(random)
					assert.Less(t, r.Status, 500, "%s", r)
				}
				return nil
			})
			app.Settle()
			changes := len(app.Events()) - before
			assert.Greater(t, changes, clients*strikes/10, "too few requests changed anything")
			assert.Empty(t, brokenRules(app))
			count("melee requests", clients*strikes)
			count("melee changes", changes)
		})
	}
}
