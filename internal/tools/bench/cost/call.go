package cost

import (
	"time"

	"github.com/signoff-pm/signoff/internal/test/meter"
	"github.com/signoff-pm/signoff/internal/tools/bench/counts"
	"github.com/signoff-pm/signoff/internal/worker/index"
)

// call is the usage of one call and all that it causes, for a team that makes it once in every month.
func (t terms) call(r counts.Result) usage {
	u := sum(t.served(t.answerBytes(r.Answer)), atTable(r.Request, RequestMegabytes), t.workers(r))
	if r.Route.Public() {
		return sum(u, waiting(RequestMegabytes, serviceTime)) // the only public route that is priced asks Cognito
	}
	return u
}

// served is a request's way through the gateway and a function.
func (t terms) served(answerBytes int) usage {
	return sum(usage{gatewayRequests: 1, transfer: float64(answerBytes), logs: accessLogBytes}, t.invocation(RequestMegabytes))
}

func (t terms) answerBytes(answer counts.Answer) int {
	bytes := answer.BodyBytes
	if t.gzip {
		bytes = answer.PackedBytes
	}
	if t.allBytes {
		bytes += answer.HeaderBytes
	}
	return bytes
}

// workers is what follows a call, and all that it stores. No invocation is taken to share a batch with
// another, as is so under light load.
func (t terms) workers(r counts.Result) usage {
	relayed := sum(usage{busEvents: 1}, t.invocation(WorkerMegabytes), waiting(WorkerMegabytes, serviceTime))
	if !t.streamed {
		relayed = sum(relayed, atTable(meter.Counts{RoundTrips: 1, ReadUnits: 1}, WorkerMegabytes))
	}
	mailed := sum(usage{mails: 1}, waiting(WorkerMegabytes, serviceTime))
	u := sum(
		relayed.times(float64(len(r.Events))), usage{archive: float64(r.EventBytes)}, t.delivery().times(float64(t.deliveries(r.Events, ""))),
		mailed.times(float64(r.Mails)), t.work(counts.Work{Counts: r.Workers, Stored: r.Stored}),
	)
	if t.allBytes {
		u[mailData] = float64(r.MailBytes)
	}
	return u
}

func (t terms) delivery() usage {
	return sum(usage{queueRequests: queueCalls}, t.invocation(WorkerMegabytes))
}

// searchUpkeep is the part of a call that keeps the word index.
func (t terms) searchUpkeep(r counts.Result) usage {
	if r.Words.RoundTrips == 0 {
		return nil
	}
	return sum(t.work(r.Words), t.indexDeliveries(r))
}

// sortingUpkeep is the part that keeps the summaries.
func (t terms) sortingUpkeep(r counts.Result) usage {
	if r.Words.RoundTrips > 0 {
		return t.work(r.Summaries) // search has the deliveries
	}
	return sum(t.work(r.Summaries), t.indexDeliveries(r))
}

// indexDeliveries are those that no worker but the index needs.
func (t terms) indexDeliveries(r counts.Result) usage {
	return t.delivery().times(float64(t.deliveries(r.Events, "") - t.deliveries(r.Events, index.Subscription.Name)))
}

// work is a worker's use of the table.
func (t terms) work(w counts.Work) usage {
	return sum(atTable(w.Counts, WorkerMegabytes), t.kept(w.Stored))
}

// kept is what the table holds after a year of storing so much each month.
func (t terms) kept(s counts.Stored) usage {
	months := monthsStored
	if t.expiry {
		months = monthsExpiring
	}
	inTable := float64(s.Lasting.Table*monthsStored + s.Expiring.Table*months)
	stored := inTable + float64(s.Lasting.Indexes*monthsStored+s.Expiring.Indexes*months)
	if t.tableRecovery {
		return usage{storage: stored, backups: inTable}
	}
	return usage{storage: stored, backups: stored}
}

// invocation is a function's run, apart from its waits.
func (t terms) invocation(megabytes float64) usage {
	u := sum(usage{invocations: 1}, waiting(megabytes, ownTime))
	if !t.quietLogs {
		u[logs] = invocationBytes
	}
	return u
}

func atTable(c meter.Counts, megabytes float64) usage {
	return sum(usage{readUnits: c.ReadUnits, writeUnits: c.WriteUnits}, waiting(megabytes, time.Duration(c.RoundTrips)*roundTripTime))
}

func waiting(megabytes float64, d time.Duration) usage {
	return usage{compute: d.Seconds() * megabytes / 1024}
}
