package scenario

import (
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/signoff-pm/signoff/internal/test/apitest"
)

var (
	churnWords  = strings.Fields("Café İzmir login logout Martin-Roux 東京都 京都府 menu page pager Łódź fix")
	churnLabels = []string{"copy", "Copy", "art", "a,b", "ünï"}
)

// churn makes random changes to a project through the API. Many are refused, which does no harm.
type churn struct {
	*crew
	*rand.Rand
	gate *busGate // nil on the rehearsal, which cannot hold events back

	roles       map[string]*apitest.Person
	workers     []*apitest.Person
	collections List // with nil for none
	last        int  // the highest task number
	reports     []authored
	comments    []authored
}

type authored struct {
	path, id string
	number   int
	author   *apitest.Person
}

// startChurn gives the guest task 1, which no change touches, so that they stay one.
func startChurn(t *testing.T, seed uint64) *churn {
	x, options := &churn{Rand: rand.New(rand.NewPCG(seed, 15)), last: 1}, []apitest.Option{apitest.AnyEvents()}
	if !apitest.LeftOut(t) {
		x.gate = &busGate{}
		options = append(options, apitest.WrapBus(x.gate.wrap))
	}
	x.crew = startCrew(t, options...)
	guest := x.hire("guest", "")
	x.boss.Post(x.task.Path+"/assignees", Map{"users": List{guest}}).Is(200)
	x.roles = map[string]*apitest.Person{"owner": x.boss, "lead": x.lead, "contributor": x.ann, "guest": guest}
	if apitest.Bulk(true, false) {
		x.roles["manager"], x.roles["viewer"] = x.hire("manager", "manager"), x.hire("viewer", "viewer")
		x.roles["readonly"] = x.web.Join(x.org.Add("readonly", "readonly"), "contributor")
	}
	x.workers = []*apitest.Person{x.ann, x.bob, guest, x.lead}
	x.collections = List{nil, x.collection.ID, x.web.Collection(x.phase).ID, x.web.Collection(x.web.Phase()).ID}
	var columns List
	x.boss.Get(x.web.Path + "/workflow").At("columns").Decode(&columns)
	x.boss.Put(x.web.Path+"/workflow", Map{"columns": append(columns, Map{"id": "blocked", "name": "Blocked", "status": "in_progress"})}).Is(200)
	return x
}

func oneOf[T any](x *churn, values ...T) T { return values[x.IntN(len(values))] }

func fewOf[T any](x *churn, most int, values ...T) []T {
	few := slices.Clone(values)
	x.Shuffle(len(few), func(i, j int) { few[i], few[j] = few[j], few[i] })
	return few[:x.IntN(most+1)]
}

func (x *churn) text() string {
	return strings.Join(append(fewOf(x, 2, churnWords...), oneOf(x, churnWords...)), " ")
}

func (x *churn) number() int { return 2 + x.IntN(max(x.last-1, 1)) }

func (x *churn) taskPath(number int) string { return x.web.Path + "/tasks/" + strconv.Itoa(number) }

func (x *churn) fields() Map {
	return Map{
		"title": x.text(), "description": x.text(), "priority": oneOf(x, "low", "medium", "high"), "points": x.IntN(4),
		"labels": fewOf(x, 2, churnLabels...), "dueDate": oneOf[any](x, nil, x.Date(-2), x.Date(2), x.Date(9)), "reviewers": fewOf(x, 1, x.lead, x.bob),
	}
}

func (x *churn) create() *apitest.Response {
	path, body := x.web.Path+"/tasks", x.fields()
	if body["assignees"] = fewOf(x, 2, x.workers...); x.IntN(3) == 0 {
		path = x.taskPath(x.number()) + "/subtasks"
		delete(body, "dueDate")
	} else {
		body["collectionId"] = oneOf(x, x.collections...)
	}
	made := oneOf(x, x.boss, x.lead).Post(path, body)
	if made.Status == 201 {
		x.last = made.Int("number")
	}
	return made
}

func (x *churn) write(into *[]authored, author *apitest.Person, path string, number int, body Map) *apitest.Response {
	made := author.Post(path, body)
	if made.Status == 201 {
		*into = append(*into, authored{made.Location(), made.Str("id"), number, author})
	}
	return made
}

// change makes one change, and returns its answer.
func (x *churn) change() *apitest.Response {
	number, worker := x.number(), oneOf(x, x.workers...)
	task, column := x.taskPath(number), oneOf(x, "pending", "in_progress", "blocked", "done")
	recent := func(all []authored) authored {
		if len(all) == 0 {
			return authored{path: task + "/comments/none", author: x.boss}
		}
		return all[max(0, len(all)-1-x.IntN(4))]
	}
	report, comment := recent(x.reports), recent(x.comments)
	handIn := func() *apitest.Response {
		for _, assignee := range x.workers {
			if made := x.write(&x.reports, assignee, task+"/reports", number, Map{"title": x.text(), "content": x.text()}); made.Status == 201 {
				return made
			}
		}
		return x.create()
	}
	return oneOf(x, x.create, x.create, x.create, x.create, x.create, handIn, handIn, handIn,
		func() *apitest.Response {
			field := oneOf(x, "title", "description", "priority", "points", "labels", "dueDate", "reviewers")
			return x.boss.Patch(task, Map{field: x.fields()[field]})
		},
		func() *apitest.Response { return x.boss.Patch(task, Map{"collectionId": oneOf(x, x.collections...)}) },
		func() *apitest.Response { return x.boss.Patch(task+"/status", Map{"columnId": column}) },
		func() *apitest.Response {
			return x.boss.Patch(task+"/status", Map{"after": oneOf[any](x, nil, x.number(), x.number())})
		},
		func() *apitest.Response { return x.boss.Post(task+"/assignees", Map{"users": List{worker}}) },
		func() *apitest.Response {
			return x.boss.Delete(task + "/assignees/" + oneOf(x, worker, x.roles["guest"]).ID)
		},
		func() *apitest.Response {
			return x.boss.Post(task+"/"+oneOf(x, "lock", "unlock", "unlock", "reopen", "complete"), nil)
		},
		func() *apitest.Response { return x.boss.Post(task+"/complete", Map{"waiver": "Seen"}) },
		func() *apitest.Response { return x.boss.Post(task+"/cancel", Map{"reason": "Off"}) },
		func() *apitest.Response { return x.boss.Post(task+"/transfer", Map{"user": oneOf(x, x.boss, x.lead)}) },
		func() *apitest.Response { return x.boss.Delete(task) },
		func() *apitest.Response {
			return x.boss.Post(x.web.Path+"/collections/"+x.collections[3].(string)+oneOf(x, "/complete", "/reopen"), nil)
		},
		func() *apitest.Response {
			return x.bulk(x.boss, Map{"numbers": List{number, x.number()}, oneOf(x, "assign", "unassign"): List{worker}, "addLabels": List{"art"}, "columnId": column})
		},
		func() *apitest.Response { return x.boss.Post(report.path+"/approve", Map{"complete": x.IntN(2) == 0}) },
		func() *apitest.Response {
			return x.boss.Post(report.path+oneOf(x, "/reject", "/revoke"), Map{"reason": "More"})
		},
		func() *apitest.Response {
			return report.author.Do(oneOf(x, "PATCH", "DELETE"), report.path, Map{"content": x.text()})
		},
		func() *apitest.Response {
			return x.write(&x.comments, worker, task+"/comments", number, Map{"content": x.text()})
		},
		func() *apitest.Response {
			return x.write(&x.comments, x.boss, report.path+"/comments", report.number, Map{"content": x.text()})
		},
		func() *apitest.Response {
			return comment.author.Do(oneOf(x, "PATCH", "DELETE"), comment.path, Map{"content": x.text()})
		},
	)()
}

// play makes some changes, with their events held back and then delivered twice in any order.
func (x *churn) play(changes int, between ...func()) {
	t := x.T()
	if x.gate != nil {
		x.gate.hold()
	}
	for range changes {
		answer := x.change()
		require.Less(t, answer.Status, 500, answer.String())
		for _, step := range between {
			step()
		}
	}
	if x.Settle(); x.gate != nil {
		once := x.gate.open()
		twice := slices.Concat(once, once)
		x.Shuffle(len(twice), func(i, j int) { twice[i], twice[j] = twice[j], twice[i] })
		x.gate.deliver(t, twice...)
		x.Settle()
	}
}
