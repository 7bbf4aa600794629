// Package cost works out a bill on AWS from the counts of each route. The counts
// are measured; the mix of requests, Lambda's running times and the use of each
// feature are assumed, and are printed with the result.
package cost

import (
	"fmt"
	"slices"

	"github.com/signoff-pm/signoff/internal/tools/bench/counts"
	"github.com/signoff-pm/signoff/internal/worker/schedule"
)

// The budget, in dollars a month with the recommended settings.
const idleBudget, teamBudget, budgetTeam = 4, 45, 1000

// model prices what was measured.
type model struct {
	terms
	*counts.Survey
}

// named returns a call's result from the first list that has it.
func named(name string, lists ...[]counts.Result) counts.Result {
	for _, results := range lists {
		if i := slices.IndexFunc(results, func(r counts.Result) bool { return r.Name() == name }); i >= 0 {
			return results[i]
		}
	}
	panic(fmt.Sprintf("cost: the call %q was not measured", name))
}

func (m model) result(name string) counts.Result {
	if m.digest {
		return named(name, m.Held, m.Calls)
	}
	return named(name, m.Calls)
}

// average returns the usage of an average request of the mix.
func (m model) average(of func(counts.Result) usage) usage {
	u := usage{}
	for _, part := range mix {
		u = sum(u, of(m.result(part.call)).times(part.percent/100))
	}
	return u
}

// ofMix returns the usage of one person's working day.
func (m model) ofMix(of func(counts.Result) usage) usage { return m.average(of).times(requestsADay) }

// day is what the budget covers of one person's working day: all but the upkeep of search and sorting.
func (m model) day() usage {
	u := m.ofMix(m.call).minus(m.ofMix(m.searchUpkeep)).minus(m.ofMix(m.sortingUpkeep))
	if !m.digest {
		return u
	}
	begun := m.workers(m.Digest.First).minus(m.workers(m.Digest.Later))
	sent := m.workers(m.Digest.Sent).minus(m.workers(m.Digest.Early)) // the job's own run is in the idle bill
	return sum(u, begun, sent)
}

// idle is a month of a stack that nobody calls.
func (m model) idle() usage {
	u := usage{alarms: float64(m.alarmMetrics()), queueRequests: float64(len(m.queues())) * idlePollsAMinute * month.Minutes()}
	if !m.freeDashboard {
		u[dashboards] = 1
	}
	run := sum(m.invocation(WorkerMegabytes), waiting(WorkerMegabytes, 2*roundTripTime), usage{readUnits: idleJobUnits})
	for _, job := range schedule.Jobs {
		u = sum(u, run.times(float64(month/job.Every)))
	}
	return u
}

// bill is the last month of a team's first year.
func (m model) bill(people float64) usage {
	if people == 0 {
		return m.idle()
	}
	u := sum(m.idle(), m.day().times(people*workingDays), usage{activeUsers: max(0, people-freeUsers)})
	if !m.quietLogs {
		u[metrics] = 1 // the relay's lag, which is billed only while it is reported
	}
	return u
}

// excess says by what the bill misses its budget.
func (m model) excess() (excess []string) {
	for _, budget := range []struct{ people, dollars float64 }{{0, idleBudget}, {budgetTeam, teamBudget}} {
		if dollars := m.bill(budget.people).total(); dollars > budget.dollars {
			excess = append(excess, fmt.Sprintf("a month on AWS for %g people: $%.2f, budget $%g", budget.people, dollars, budget.dollars))
		}
	}
	return excess
}
