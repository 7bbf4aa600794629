package scenario

import (
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/signoff-pm/signoff/internal/test/apitest"
)

// manualOrder returns the numbers in a column, once the workers are done.
func (c *crew) manualOrder(column string) (numbers []int) {
	c.Settle()
	board := c.web.Path + "/board?order=manual&limit=7&columnId=" + column
	for path := board; ; {
		page := c.boss.Get(path).Is(200).At("columns.0")
		for _, card := range page.Each("items") {
			numbers = append(numbers, card.Int("number"))
		}
		if page.At("nextCursor").Null() {
			return numbers
		}
		path = apitest.Query(board, "cursor", page.Str("nextCursor"))
	}
}

func (c *crew) drag(who *apitest.Person, number int, body Map) *apitest.Response {
	return who.Patch(c.web.Path+"/tasks/"+strconv.Itoa(number)+"/status", body)
}

func TestReorderingKeepsTheVersionAndTellsNobody(t *testing.T) {
	c := startCrew(t)
	c.web.Task()
	c.web.Task()
	endpoint, socket := c.hookUp("task.*", "project.*"), c.follow(c.bob)
	c.CatchUp()
	activity, audit := c.boss.All(c.web.Path+"/activity").Raw(), c.boss.All(c.org.Path+"/audit").Raw()

	c.drag(c.ann, 1, Map{"after": 2}).Is(200, "project.cards_reordered").Has("version", 1).Has("updatedAt", c.task.Str("updatedAt"))
	c.drag(c.ann, 1, Map{"after": 2}).Is(200)
	c.drag(c.boss, 3, Map{"after": nil, "columnId": "pending"}).Is(200, "project.cards_reordered")
	assert.Equal(t, []int{3, 2, 1}, c.manualOrder("pending"))
	c.told()
	assert.JSONEq(t, activity, c.boss.All(c.web.Path+"/activity").Raw())
	assert.JSONEq(t, audit, c.boss.All(c.org.Path+"/audit").Raw())
	endpoint.log().Has("#", 0)

	c.web.Task()
	socket.gets("event task.created")
	assert.Equal(t, []int{3, 2, 1, 4}, c.manualOrder("pending"), "a new task starts last")
}

func TestADropGoesBehindACardOfItsColumn(t *testing.T) {
	c := startCrew(t)
	guest := c.hire("guest", "")
	c.web.Task(Map{"columnId": "in_progress"})
	c.web.Task(Map{"columnId": "in_progress", "assignees": List{guest}})
	c.boss.Post(c.web.Path+"/tasks", Map{"title": "Done at birth", "columnId": "done"}).Invalid("body.columnId")

	for _, after := range []int{1, 2, 99} { // itself, in another column, and absent
		c.drag(c.ann, 1, Map{"after": after}).Invalid("body.after")
	}
	c.drag(guest, 3, Map{"after": 2}).Invalid("body.after")
	c.drag(c.ann, 2, Map{"after": nil}).Refused(403, "forbidden")
	c.drag(c.ann, 1, Map{"status": "in_progress", "after": 2}).Is(200, "task.status_changed").Has("version", 2)
	assert.Equal(t, []int{2, 1, 3}, c.manualOrder("in_progress"))

	c.drag(c.boss, 2, Map{"status": "done"}).Is(200, "task.completed")
	c.web.Task()
	c.drag(c.boss, 4, Map{"status": "done", "after": nil}).Is(200, "task.completed")
	c.drag(c.boss, 2, Map{"after": nil}).Is(200, "project.cards_reordered").Has("status", "done")
	assert.Equal(t, []int{2, 4}, c.manualOrder("done"))
}

// Each drop follows the last at once, so no worker has caught up, and respacing goes on meanwhile.
func TestTheOrderHoldsThroughAThousandDropsIntoOneGap(t *testing.T) {
	c := startBoss(t, apitest.AnyEvents())
	var want []int
	for range 14 {
		want = append(want, c.web.Task().Number)
	}
	random := rand.New(rand.NewPCG(3, 5))
	for i := range apitest.Bulk(1000, 150) {
		from, to := 2+random.IntN(len(want)-3), 1 // between the first card and the one after it
		if i%10 == 9 {
			to = 1 + random.IntN(len(want)-2)
		}
		number := want[from]
		want = slices.Insert(slices.Delete(want, from, from+1), to, number)
		c.drag(c.boss, number, Map{"after": want[to-1]}).Is(200)
		if i%250 == 0 {
			assert.Equal(t, want, c.manualOrder("pending"))
		}
	}
	assert.Equal(t, want, c.manualOrder("pending"))
	for _, position := range c.boss.All(c.web.Path + "/tasks").Strs("#.position") {
		assert.LessOrEqual(t, len(position), 32)
	}
}

func TestDropsAtOnceGetPositionsOfTheirOwn(t *testing.T) {
	c := startBoss(t, apitest.AnyEvents())
	for range 8 {
		c.web.Task()
	}
	answers := c.AtOnce(6, func(i int) *apitest.Response { return c.drag(c.boss, 3+i, Map{"after": 1}) })
	assert.Equal(t, map[string]int{"200": 6}, apitest.Outcomes(answers))
	assert.Len(t, slices.Compact(slices.Sorted(slices.Values(c.boss.All(c.web.Path+"/tasks").Strs("#.position")))), 8)
	order := c.manualOrder("pending")
	assert.Equal(t, []int{1, 2}, []int{order[0], order[7]})
}
