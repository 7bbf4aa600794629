package cost

import "time"

// share is a call's part in a hundred everyday requests.
type share struct {
	call    string
	percent float64
}

var mix = []share{
	{"getTask", 22}, {"listTasks", 10}, {"listTasks, filtered", 3}, {"getBoard", 10}, {"listTaskComments", 10}, {"getProject", 8},
	{"countUnread, all read", 12}, {"listNotifications", 3}, {"listMyTasks", 5}, {"getOverview", 3}, {"listProjectActivity", 2}, {"refresh", 2},
	{"createTask, assigned", 2}, {"updateTask", 1}, {"setTaskStatus", 2}, {"createTaskComment", 2}, {"createTaskComment, with a mention", 1},
	{"createReport", 0.7}, {"approveReport", 0.7}, {"completeTask, assigned", 0.6},
}

// What is assumed.
const (
	requestsADay = 200 // by each person
	workingDays  = 21
	monthsStored = 12
	// monthsExpiring is the 90 days of notices and of the records of sent mail. What else expires goes sooner.
	monthsExpiring = 3

	ownTime       = 5 * time.Millisecond // of an invocation, apart from its waits
	roundTripTime = 10 * time.Millisecond
	serviceTime   = 100 * time.Millisecond // a call of SES, EventBridge or Cognito

	accessLogBytes  = 300
	invocationBytes = 600 // Lambda's own lines, and one of ours

	// Lambda keeps up to five long polls open on an idle queue, each for 20 seconds.
	idlePollsAMinute = 5 * 3
	// queueCalls are a message's send, receive and delete.
	queueCalls = 3
	// idleJobUnits is a query of each shard of up to two timers, at half a unit.
	idleJobUnits = 4

	month = 730 * time.Hour
)
