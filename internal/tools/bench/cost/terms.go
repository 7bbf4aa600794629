package cost

// terms say how a bill is worked out, and for what kind of stage. With none set, that is as in release 1.
type terms struct {
	tableRecovery, expiry, allBytes, streamed                                   bool // corrections to the model
	digest, gzip, freeDashboard, sharedQueues, fewerAlarms, quietLogs, skipping bool // savings
}

// recommended has the settings that docs/deploy.md recommends, and unset has none of them.
var recommended, unset = func() (all, none terms) {
	for _, step := range steps {
		step.apply(&all)
		if !step.setting {
			step.apply(&none)
		}
	}
	return all, none
}()

// What release 1's model gave for release 1, in dollars a month.
const firstIdleBill, firstTeamBill = 7.56, 83.22

// step is one difference between release 1's bill and today's.
type step struct {
	what    string
	setting bool // a stage must ask for it
	apply   func(*terms)
}

var steps = []step{
	{what: "Correction: recovery is not billed on indexes", apply: func(t *terms) { t.tableRecovery = true }},
	{what: "Correction: notices and the records of sent mail expire", apply: func(t *terms) { t.expiry = true }},
	{what: "Correction: headers and the bytes of mail are billed", apply: func(t *terms) { t.allBytes = true }},
	{what: "Correction: the stream hands the relay its events, with no read", apply: func(t *terms) { t.streamed = true }},
	{what: "Saving: the daily digest, `mailDigest`", setting: true, apply: func(t *terms) { t.digest = true }},
	{what: "Saving: gzip", apply: func(t *terms) { t.gzip = true }},
	{what: "Saving: a dashboard within 50 metrics", apply: func(t *terms) { t.freeDashboard = true }},
	{what: "Saving: alarms that each watch many metrics", apply: func(t *terms) { t.fewerAlarms = true }},
	{what: "Saving: no delivery for sockets or webhooks where there are none", apply: func(t *terms) { t.skipping = true }},
	{what: "Saving: no log lines or metric from a function that succeeds, `logSuccesses`", setting: true, apply: func(t *terms) { t.quietLogs = true }},
	{what: "Saving: fewer queues to poll, deliver to and watch, `sharedQueues`", setting: true, apply: func(t *terms) { t.sharedQueues = true }},
}
