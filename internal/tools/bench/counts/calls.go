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

	setsUp bool // it only prepares a later call
}

func plus(allowances ...Allowance) []Allowance { return allowances }

// calls has at least one call of every route. The lists of work come first,
// while their pages are the same in samples of any size.
func calls() []Call {
	return slices.Concat(
		workReads, taskCalls, reportCalls, signOffCalls, planCalls, projectCalls, historyCalls,
		accountCalls, orgCalls, integrationCalls, metaCalls,
	)
}
