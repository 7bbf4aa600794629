package cost

import (
	"slices"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/table"
	"github.com/signoff-pm/signoff/internal/worker"
	"github.com/signoff-pm/signoff/internal/worker/all"
)

// What the stack declares.
const (
	RequestMegabytes = 512
	WorkerMegabytes  = 256
)

// AlarmMetrics is how many metrics the alarms watch with the recommended settings.
func AlarmMetrics() int { return recommended.alarmMetrics() }

func (t terms) alarmMetrics() int {
	if t.fewerAlarms {
		// Ten of their own, three queries, two for each queue, and the dead letters of the relay and the
		// schedule. A second app client adds one.
		return 10 + 3 + 2*len(t.queues()) + 2
	}
	// In place of the three queries: the read and write throttles of the table and each index, and a metric for each rule.
	return 10 + 2*(1+len(table.Secondary)) + 3*len(t.queues()) + 2
}

// queues returns what has a queue that Lambda polls.
func (t terms) queues() []worker.Subscription {
	if t.sharedQueues {
		return all.Shared
	}
	return all.Subscriptions
}

// deliveries is how many queues some events reach, if one subscription, or with "" none, is left out.
func (t terms) deliveries(events []domain.Event, without string) (n int) {
	for _, event := range events {
		reached := map[string]bool{}
		for _, s := range all.Subscriptions {
			if queue := t.queueOf(s.Name); s.Name != without && s.Wants(event.Type) && (!t.skipping || !event.Skips(queue)) {
				reached[queue] = true
			}
		}
		n += len(reached)
	}
	return n
}

func (t terms) queueOf(subscription string) string {
	for _, group := range all.Groups {
		if t.sharedQueues && slices.ContainsFunc(group.Members, func(s worker.Subscription) bool { return s.Name == subscription }) {
			return group.Name
		}
	}
	return subscription
}
