package scenario

import (
	"cmp"
	"fmt"
	"maps"
	"net/url"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/signoff-pm/signoff/internal/test/apitest"
)

type seenPerson struct{ Username string }

// seenTask is a task as one person reads it singly.
type seenTask struct {
	Number, Points, ParentNumber                                                         int
	Key, Title, Description, Status, ColumnID, Priority, DueDate, CollectionID, Position string
	Labels                                                                               []string
	Owner                                                                                seenPerson
	Assignees, Reviewers                                                                 []seenPerson
	SignOff                                                                              struct{ Outcome string }
	Subtasks                                                                             struct{ Total, Open int }
	CreatedAt, UpdatedAt                                                                 time.Time
}

// plainly folds the churn's words, and no others.
var plainly = strings.NewReplacer("Café", "cafe", "İzmir", "izmir", "Martin-Roux", "martin roux", "Łódź", "lodz", "Post", "post")

func hasWords(text, q string) bool {
	words, wanted := strings.Fields(plainly.Replace(text)), strings.Fields(q)
	for i, want := range wanted {
		if !slices.ContainsFunc(words, func(word string) bool {
			return word == want || (i == len(wanted)-1 && strings.HasPrefix(word, want)) || (want[0] > 127 && strings.Contains(word, want))
		}) {
			return false
		}
	}
	return true
}

var churnQueries = []string{"cafe", "izm", "log", "roux", "京都", "東京", "page", "pager fix", "fix page", "lodz m", "menu 京都府 login", "p", "log page"}

type plainFilter struct {
	name   string
	values []string
	keeps  func(task seenTask, value string) bool
}

func (x *churn) filters(phaseOf map[string]string) []plainFilter {
	names := func(people ...*apitest.Person) (all []string) {
		for _, person := range people {
			all = append(all, person.Username)
		}
		return all
	}
	yes, days := []string{"true"}, []string{x.Date(0), x.Date(2)}
	return []plainFilter{
		{"status", []string{"pending", "in_progress", "under_review", "done"}, func(t seenTask, v string) bool { return t.Status == v }},
		{"priority", []string{"low", "medium", "high"}, func(t seenTask, v string) bool { return t.Priority == v }},
		{"outcome", []string{"approved", "waived", "cancelled", "unreviewed"}, func(t seenTask, v string) bool { return t.SignOff.Outcome == v }},
		{"label", churnLabels, func(t seenTask, v string) bool {
			return slices.ContainsFunc(t.Labels, func(label string) bool { return strings.EqualFold(label, v) })
		}},
		{"assignee", names(x.workers...), func(t seenTask, v string) bool { return slices.Contains(t.Assignees, seenPerson{v}) }},
		{"reviewer", names(x.lead, x.bob), func(t seenTask, v string) bool { return slices.Contains(t.Reviewers, seenPerson{v}) }},
		{"owner", names(x.boss, x.lead), func(t seenTask, v string) bool { return t.Owner.Username == v }},

		{"open", yes, func(t seenTask, _ string) bool { return t.Status != "done" }},
		{"unassigned", yes, func(t seenTask, _ string) bool { return len(t.Assignees) == 0 }},
		{"topLevel", yes, func(t seenTask, _ string) bool { return t.ParentNumber == 0 }},
		{"overdue", yes, func(t seenTask, _ string) bool { return t.Status != "done" && t.DueDate != "" && t.DueDate < days[0] }},
		{"dueBefore", days, func(t seenTask, v string) bool { return t.DueDate != "" && t.DueDate < v }},
		{"dueAfter", days, func(t seenTask, v string) bool { return t.DueDate > v }},
		{"collectionId", []string{x.collection.ID}, func(t seenTask, v string) bool { return t.CollectionID == v }},
		{"phaseId", []string{x.phase.ID}, func(t seenTask, v string) bool { return phaseOf[t.CollectionID] == v }},
		{"q", append(churnQueries, "ogi"), func(t seenTask, v string) bool {
			return hasWords(t.Title, v) || strings.Contains(strings.ToLower(t.Title), v)
		}},
	}
}

const filtersWithSeveralValues = 7

var (
	priorities = []string{"high", "medium", "low"}
	plainSorts = map[string]func(a, b seenTask) int{
		"number": func(a, b seenTask) int { return a.Number - b.Number },
		"priority": func(a, b seenTask) int {
			return slices.Index(priorities, a.Priority) - slices.Index(priorities, b.Priority)
		},
		"dueDate":   func(a, b seenTask) int { return cmp.Compare(a.DueDate, b.DueDate) },
		"updatedAt": func(a, b seenTask) int { return a.UpdatedAt.Compare(b.UpdatedAt) },
		"points":    func(a, b seenTask) int { return a.Points - b.Points },
		"title": func(a, b seenTask) int {
			fold := func(t seenTask) string {
				return strings.ReplaceAll(plainly.Replace(t.Title), "martin roux", "martin-roux")
			}
			return cmp.Compare(fold(a), fold(b))
		},
	}
)

func undatedLast(a, b seenTask) int { return cmp.Compare(len(b.DueDate), len(a.DueDate)) }

func numbersOfSeen(tasks []seenTask, order func(a, b seenTask) int) []int {
	numbers := []int{}
	for _, task := range slices.SortedStableFunc(slices.Values(tasks), order) {
		numbers = append(numbers, task.Number)
	}
	return numbers
}

func TestFindingEqualsAPlainComputationOverWhatEachRoleReadsSingly(t *testing.T) {
	t.Parallel()
	for seed := range apitest.Bulk[uint64](2, 1) {
		t.Run(fmt.Sprint("seed ", seed), func(t *testing.T) {
			x := startChurn(t, seed)
			x.org.Project("APP", Map{"name": "Café menu"}).Task(Map{"title": "fix login"})
			for range apitest.Bulk(8, 2) {
				x.play(apitest.Bulk(55, 30))
			}
			require.Greater(t, x.last, apitest.Bulk(64, 8), "the tasks should fill more than a block of summaries")
			phaseOf := map[string]string{}
			for _, collection := range x.boss.All(x.web.Path + "/collections").Each("") {
				phaseOf[collection.Str("id")] = collection.Str("phaseId")
			}
			for _, role := range slices.Sorted(maps.Keys(x.roles)) {
				x.Run(role, func(*testing.T) {
					who := x.roles[role]
					tasks := x.readSingly(who)
					for i := range x.filters(phaseOf) {
						for range apitest.Bulk(2, 1) {
							x.checkLists(who, tasks, x.filters(phaseOf), i)
						}
					}
					x.checkCounts(who, tasks, phaseOf)
					x.checkSearch(who, tasks)
				})
			}
		})
	}
}

func (x *churn) readSingly(who *apitest.Person) (tasks []seenTask) {
	for number := 1; number <= x.last; number++ {
		if answer := who.Get(x.taskPath(number)); answer.Status == 200 {
			tasks = append(tasks, seenTask{})
			answer.Decode(&tasks[len(tasks)-1])
		}
	}
	return tasks
}

// checkLists tries one filter, perhaps with another, in the list with and without a sort and on the board.
func (x *churn) checkLists(who *apitest.Person, tasks []seenTask, filters []plainFilter, first int) {
	t, query := x.T(), url.Values{}
	for _, i := range slices.Compact([]int{first, oneOf(x, first, x.IntN(len(filters)))}) {
		values := []string{oneOf(x, filters[i].values...)}
		if i < filtersWithSeveralValues {
			values = append(values, fewOf(x, 1, filters[i].values...)...)
		}
		query[filters[i].name] = values
		tasks = slices.DeleteFunc(slices.Clone(tasks), func(task seenTask) bool {
			return !slices.ContainsFunc(values, func(value string) bool { return filters[i].keeps(task, value) })
		})
	}
	const limit = 9
	list := fmt.Sprintf("%s/tasks?limit=%d&%s", x.web.Path, limit, query.Encode())
	who.All(list).Has("#.number", numbersOfSeen(tasks, plainSorts["number"]))

	by, sign := oneOf(x, slices.Sorted(maps.Keys(plainSorts))...), oneOf(x, "", "-")
	want := numbersOfSeen(tasks, func(a, b seenTask) int {
		if by == "dueDate" && undatedLast(a, b) != 0 {
			return undatedLast(a, b)
		}
		if sign == "-" {
			a, b = b, a
		}
		return plainSorts[by](a, b)
	})
	sorted := list + "&view=card&sort=" + sign + by
	for path, left := sorted, want; ; left = left[limit:] {
		page := who.Get(path).Is(200).Has("total", len(want)).Has("items.#.number", left[:min(limit, len(left))])
		if require.Equal(t, len(left) <= limit, page.At("nextCursor").Null(), sorted); len(left) <= limit {
			break
		}
		path = apitest.Query(sorted, "cursor", page.Str("nextCursor"))
	}
	x.checkBoard(who, tasks, query.Encode())
}

func (x *churn) checkBoard(who *apitest.Person, tasks []seenTask, query string) {
	order := func(a, b seenTask) int {
		return cmp.Or(plainSorts["priority"](a, b), undatedLast(a, b), plainSorts["dueDate"](a, b))
	}
	board := x.web.Path + "/board?limit=9&" + query
	if x.IntN(2) == 0 {
		board, order = board+"&order=manual", func(a, b seenTask) int { return cmp.Compare(a.Position, b.Position) }
	}
	for _, column := range who.Get(board).Is(200).Each("columns") {
		id, got := column.Str("id"), []int{}
		want := numbersOfSeen(slices.DeleteFunc(slices.Clone(tasks), func(task seenTask) bool { return task.ColumnID != id }), order)
		for {
			for _, card := range column.Has("total", len(want)).Each("items") {
				got = append(got, card.Int("number"))
			}
			if column.At("nextCursor").Null() {
				break
			}
			column = who.Get(apitest.Query(board+"&columnId="+id, "cursor", column.Str("nextCursor"))).Is(200).At("columns.0")
		}
		assert.Equal(x.T(), want, got, "%s in %s", id, board)
	}
}

func (x *churn) checkCounts(who *apitest.Person, tasks []seenTask, phaseOf map[string]string) {
	t := x.T()
	progress := func(within func(seenTask) bool) (total, done int) {
		for _, task := range tasks {
			if within(task) {
				if total++; task.Status == "done" {
					done++
				}
			}
		}
		return total, done
	}
	total, done := progress(func(seenTask) bool { return true })
	who.Get(x.web.Path).Is(200).Has("progress", Map{"total": total, "done": done})
	who.Get(x.web.Path+"/trend?days=1").Is(200).Has("items.0.open", total-done).Has("items.0.done", done)
	for _, section := range slices.Concat(who.All(x.web.Path+"/phases").Each(""), who.All(x.web.Path+"/collections").Each("")) {
		id := section.Str("id")
		total, done := progress(func(task seenTask) bool { return task.CollectionID == id || phaseOf[task.CollectionID] == id })
		section.Has("progress", Map{"total": total, "done": done})
	}
	labels, listed := map[string]int{}, map[string]int{}
	for _, task := range tasks {
		total, done := progress(func(other seenTask) bool { return other.ParentNumber == task.Number })
		assert.Equal(t, []int{total, total - done}, []int{task.Subtasks.Total, task.Subtasks.Open}, task.Key)
		for _, label := range task.Labels {
			labels[strings.ToLower(label)]++
		}
	}
	for _, label := range who.All(x.web.Path + "/labels").Each("") {
		listed[strings.ToLower(label.Str("name"))] = label.Int("count")
	}
	assert.Equal(t, labels, listed)
	for range 2 {
		x.checkBoard(who, tasks, "")
	}
}

// seenText is a document as one person reads it singly.
type seenText struct {
	ID, Key, Name, Title, Description, Content string
	CreatedAt                                  time.Time
}

func (x *churn) checkSearch(who *apitest.Person, tasks []seenTask) {
	texts, paths := map[string]seenText{}, []string{x.org.Path + "/projects/APP", x.org.Path + "/projects/APP/tasks/1"}
	for _, task := range tasks {
		texts[task.Key] = seenText{Title: task.Title, Description: task.Description, CreatedAt: task.CreatedAt}
	}
	for _, thing := range slices.Concat(x.reports, x.comments) {
		paths = append(paths, thing.path)
	}
	for _, path := range paths {
		var text seenText
		if answer := who.Get(path); answer.Status == 200 {
			answer.Decode(&text)
			texts[text.ID+text.Key] = text
		}
	}
	for _, q := range churnQueries {
		tiers := map[string]int{}
		for id, text := range texts {
			if hasWords(text.Name+text.Title, q) {
				tiers[id] = 1
			} else if hasWords(text.Name+text.Title+" "+text.Description+text.Content, q) {
				tiers[id] = 2
			}
		}
		found := who.AllBy(oneOf(x, 3, 11, 100), x.searchPath(q)).Strs("#.id")
		assert.ElementsMatch(x.T(), slices.Collect(maps.Keys(tiers)), found, q)
		assert.True(x.T(), slices.IsSortedFunc(found, func(a, b string) int {
			return cmp.Or(tiers[a]-tiers[b], texts[b].CreatedAt.Compare(texts[a].CreatedAt))
		}), "the order of %q", q)
	}
}
