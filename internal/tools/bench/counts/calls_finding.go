package counts

import (
	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/tools/bench/sample"
)

// The round trips of a filter with a sort, and of a search.
const sorting, searching = 3, 4

// Searches are of each kind that costs differently. Where the base sample has less than a page of
// hits, a limit makes the larger ones return as many, so that their times can be compared.
var Searches = []struct{ Name, Q string }{
	{"a common word", sample.Word(1)},
	{"a rare word", sample.Word(900) + "&limit=8"},
	{"two common words", sample.Word(20) + "+" + sample.Word(30) + "&limit=20"},
	{"a rare and a common word", sample.Word(300) + "+" + sample.Word(0)},
	{"a short prefix", "co"},
	{"a key", "WEB-200"},
	{"no match", "nowhere"},
}

var findReads = append([]Call{
	{As: "bob", Send: "GET {project}/tasks?open=true&priority=high,medium&sort=-updatedAt", Case: "filtered and sorted", Finds: sorting},
	{As: "bob", Send: "GET {project}/tasks?sort=title&view=card", Case: "by title", Finds: sorting, Keep: "sorted"},
	{As: "bob", Send: "GET {project}/tasks?sort=title&view=card&cursor={sorted.nextCursor}", Case: "by title, second page", Finds: sorting},
	{As: "bob", Send: "GET {project}/tasks?phaseId={phase.id}&assignee=member0007,cat&sort=dueDate", Case: "a few, by phase and people", Finds: sorting},
	{As: "gus", Send: "GET {project}/tasks?sort=points", Case: "sorted, as a guest", Finds: sorting},
	{As: "bob", Send: "GET {project}/tasks?q=" + sample.Word(1), Case: "a common word", Finds: searching},
	{As: "bob", Send: "GET {project}/tasks?q=WEB-200", Case: "a key", Finds: searching},
	{As: "bob", Send: "GET {project}/tasks?q=nowhere", Case: "no match", Finds: searching},
	{As: "bob", Send: "GET {project}/board?priority=high", Case: "filtered", Finds: sorting},
	{As: "bob", Send: "GET {project}/board?order=manual", Case: "in manual order", Finds: sorting},
	{As: "bob", Send: "GET {project}/labels", Finds: 2},
	{As: "bob", Send: "GET {project}/trend?days=365", Finds: 2},
	{As: "bob", Send: "GET {project}/collections", Pages: 2},
}, searchCalls()...)

func searchCalls() (calls []Call) {
	for _, search := range Searches {
		calls = append(calls, Call{As: "bob", Send: "GET {org}/search?q=" + search.Q, Case: search.Name, Finds: searching})
	}
	return calls
}

// The write units for keeping the indexes up to date: of a change of status, and of a new task beside one for each word.
const statusIndexUnits, newTaskIndexUnits = 12, 15

func indexUnitsOf(title string) float64 {
	return float64(newTaskIndexUnits + len(domain.Words(title+" "+sample.Description)))
}

// arrangeCalls work on the sample's tasks 103 to 113, whose block of summaries is full. Tasks 103, 108 and
// 113 are pending, and 107 is done and in the collection.
var arrangeCalls = []Call{
	{As: "bob", Send: "GET {project}/changes", Case: "the first cursor"},
	{As: "ann", Send: "PATCH {project}/tasks/103/status", Body: `{"after":108}`, Case: "within its column"},
	{As: "ann", Send: "PATCH {project}/tasks/113/status", Body: `{"after":103}`, Case: "behind a dragged card",
		Plus: plus(extraRead("the position after that card's"))},
	{As: "ann", Send: "PATCH {project}/tasks/108/status", Body: `{"status":"in_progress","after":null}`, Case: "to the top of another column",
		IndexUnits: statusIndexUnits},
	{As: "ann", Send: "POST {project}/tasks/107/reopen", setsUp: true},
	{As: "ann", Send: "PATCH {project}/tasks/107/status", Body: `{"status":"done"}`, Case: "to done, in a collection", IndexUnits: statusIndexUnits},
	{As: "ann", Send: "POST {project}/bulk-edit", Body: `{"numbers":[103,108,113],"addLabels":["launch"]}`, Pages: 1,
		WriteUnits: 3 * everydayWriteUnits, Plus: plus(eachTask(3))},
	{As: "ann", Send: "POST {org}/projects", Body: `{"key":"FEED","name":"Feed"}`, Keep: "feed", setsUp: true},
	{As: "ann", Send: "GET {feed}/changes", Keep: "changes", setsUp: true},
	{As: "ann", Send: "POST {feed}/tasks", Body: `{"title":"Watch the board"}`, setsUp: true},
	{As: "ann", Send: "GET {feed}/changes?since={changes.cursor}"},
}
