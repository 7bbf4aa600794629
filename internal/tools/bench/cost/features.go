package cost

import (
	"fmt"

	"github.com/signoff-pm/signoff/internal/tools/bench/counts"
)

// How one person is assumed to use each feature, on a working day and on top of the mix.
const (
	searches    = 5
	sortedPages = 10

	uploads   = 1
	fileBytes = 1 << 20
	downloads = 3 // of each file

	pageLoads        = 3
	pageBytes        = 2 << 10
	sessionRefreshes = 9   // one each 54 minutes
	scriptLoads      = 0.2 // with an empty cache
	scriptFiles      = 20
	scriptBytes      = 250 << 10 // a screen's budget

	connectedMinutes = 8 * 60
	connections      = 20 // one for each change of project
	minutesAPing     = 4

	importedRows = 0.5
)

// feature is a line beside the budget.
type feature struct {
	name, use string
	day       usage // of one person
}

func (m model) features() []feature {
	return []feature{
		{"Search: keeping the word index", "The mix's writes", m.ofMix(m.searchUpkeep)},
		{"Sorting: keeping the summaries", "The mix's writes", m.ofMix(m.sortingUpkeep)},
		{"Searches", fmt.Sprint(searches, ", of all measured kinds alike"), m.search().times(searches)},
		{"Sorted pages", fmt.Sprint(sortedPages), m.calls("listTasks, filtered and sorted").times(sortedPages)},
		{"Files", fmt.Sprintf("%d of %d MB, opened %d times", uploads, fileBytes>>20, downloads), m.file().times(uploads)},
		{"Web app: pages and sessions", fmt.Sprintf("%d page loads, %d refreshes; %d KB of script each %g days",
			pageLoads, sessionRefreshes, scriptBytes>>10, 1/scriptLoads), m.pages()},
		{"Web app: sockets", fmt.Sprintf("%d hours, in %d connections; %d people follow each change",
			connectedMinutes/60, connections, len(counts.Followers)), m.sockets()},
		{"Imports", fmt.Sprint(importedRows, " rows"), m.importOfFile().times(importedRows / counts.ImportedRows)},
	}
}

func (m model) calls(names ...string) usage {
	u := usage{}
	for _, name := range names {
		u = sum(u, m.call(m.result(name)))
	}
	return u
}

func (m model) search() usage {
	names := make([]string, len(counts.Searches))
	for i, search := range counts.Searches {
		names[i] = "search, " + search.Name
	}
	return m.calls(names...).times(1 / float64(len(names)))
}

func (m model) file() usage {
	// Attaching asks S3 whether the file has arrived.
	attached := sum(m.calls("createUpload", "createAttachment"), waiting(RequestMegabytes, serviceTime), usage{objectWrites: 1, objectReads: 1})
	opened := sum(m.calls("getAttachment"), usage{objectReads: 1, transfer: fileBytes})
	return sum(attached, opened.times(downloads), usage{objects: fileBytes * monthsStored})
}

// pages prices the web app's function as the API's. A session's refresh asks Cognito as the API's does.
func (m model) pages() usage {
	load := sum(m.served(pageBytes), m.calls("refresh", "getMe", "listOrgs", "listMyProjects", "listMyReviews", "countUnread, all read"))
	script := m.served(scriptBytes / scriptFiles).times(scriptFiles)
	return sum(load.times(pageLoads), script.times(scriptLoads), m.calls("refresh").times(sessionRefreshes))
}

func (m model) sockets() usage {
	// Closing is taken to cost what opening does.
	openOrClose := sum(usage{socketMessages: 1}, m.invocation(WorkerMegabytes), atTable(m.Connect.Request, WorkerMegabytes))
	connection := sum(m.calls("createTicket"), openOrClose.times(2))
	ping := sum(usage{socketMessages: 2}, m.invocation(WorkerMegabytes))
	pushed := m.ofMix(func(r counts.Result) usage {
		followed := named(r.Name(), m.Followed, m.Calls)
		if followed.Messages == 0 {
			return nil
		}
		delivered := m.delivery().times(float64(m.deliveries(followed.Events, "") - m.deliveries(r.Events, "")))
		// The followers are posted to side by side, and a message is about as large as its event.
		posts := waiting(WorkerMegabytes, serviceTime).times(float64(followed.Messages) / float64(len(counts.Followers)))
		sent := usage{socketMessages: 1, transfer: float64(followed.EventBytes)}.times(float64(followed.Messages))
		return sum(delivered, posts, sent, atTable(followed.Workers, WorkerMegabytes).minus(atTable(r.Workers, WorkerMegabytes)))
	})
	return sum(usage{socketMinutes: connectedMinutes}, connection.times(connections), ping.times(connectedMinutes/minutesAPing), pushed)
}

func (m model) importOfFile() usage {
	return sum(m.calls("createUpload", "createImport", "startImport"), m.work(m.result("startImport").AfterImport))
}

// unchangedLists is the share of list reads that a client's cache is assumed to hold already.
const unchangedLists = 0.5

// notModified is what 304s save one person in a day: only the body, since the list is read all the same.
func (m model) notModified() usage {
	return m.ofMix(func(r counts.Result) usage {
		if !r.Route.TakesIfNoneMatch() {
			return nil
		}
		return usage{transfer: unchangedLists * float64(r.Answer.PackedBytes)}
	})
}
