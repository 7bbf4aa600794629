package counts

import "slices"

// Call is a valid call of a route. Its placeholders are those of sample.Request.
// Calls are made in order, so each may build on the ones before it.
type Call struct {
	As, Send, Body, Keep string

	Case       string      // tells several calls of one route apart
	Plus       []Allowance // on top of the base budget
	Pages      int         // pages of items that it may read: a list, and each kind of item fetched beside it
	Filters    bool        // it may examine more items than it shows
	WriteUnits float64     // in place of the usual budget

	// Finds is the budget of round trips for a read of the summaries or the search index. It is then
	// held to read units in place of items.
	Finds int
	// IndexUnits is the most that keeping the summaries, counts and search index up to date may write, if that is checked.
	IndexUnits float64

	setsUp    bool   // it only prepares a later call
	sendsFile string // it makes an upload, and then sends these bytes
}

func plus(allowances ...Allowance) []Allowance { return allowances }

// calls has at least one call of every route. The lists of work come first,
// while their pages are the same in samples of any size.
func calls() []Call {
	return slices.Concat(
		workReads, findReads, taskCalls, arrangeCalls, reportCalls, signOffCalls, evidenceCalls, planCalls, projectCalls, historyCalls,
		unnamedReviewerCalls, accountCalls, orgCalls, integrationCalls, metaCalls, transferCalls,
	)
}
