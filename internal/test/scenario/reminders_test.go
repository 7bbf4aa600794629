package scenario

import (
	"testing"
	"time"

	"github.com/signoff-pm/signoff/internal/test/apitest"
)

func inMarch(day, hour, minute int) time.Time {
	return time.Date(2027, time.March, day, hour, minute, 0, 0, time.UTC)
}

// remindsAt runs the jobs twice at a time, and checks the events that they wrote.
func (c *crew) remindsAt(now time.Time, events ...string) {
	c.T().Helper()
	c.SetNow(now)
	c.RunJobs()
	c.RunJobs()
	c.WorkersWrote(events...)
}

func TestRemindersComeOnceEachInTheProjectsTimeZone(t *testing.T) {
	c := startCrew(t, apitest.At(inMarch(1, 12, 0)))
	c.boss.Patch(c.web.Path, Map{"timezone": "America/Sao_Paulo"}).Is(200, "project.updated")
	c.lead.Patch(c.task.Path, Map{"dueDate": "2027-03-12"}).Is(200, "task.updated")
	version := c.lead.Get(c.task.Path).Is(200).Int("version")
	c.CatchUp()

	c.remindsAt(inMarch(11, 2, 30))
	c.remindsAt(inMarch(11, 3, 0), "task.due_soon")
	bothPartsSay(t, c.told(noticeOf("reminder", "WEB-1 is due tomorrow: Post", c.ann, c.bob)), "Friday, 12 March 2027")

	c.remindsAt(inMarch(13, 2, 30))
	c.remindsAt(inMarch(13, 3, 0), "task.overdue")
	c.remindsAt(inMarch(20, 3, 0))
	c.told(noticeOf("reminder", "WEB-1 is overdue: Post", c.ann, c.bob))
	c.lead.Get(c.task.Path).Is(200).Has("version", version)

	c.lead.Patch(c.task.Path, Map{"dueDate": "2027-03-21"}).Is(200, "task.updated")
	c.remindsAt(inMarch(20, 4, 0), "task.due_soon")
}

func TestRemindersLeaveOutWhatIsDoneOrPaused(t *testing.T) {
	c := startCrew(t, apitest.At(inMarch(1, 12, 0)))
	done := c.web.Task(Map{"dueDate": "2027-03-12", "assignees": List{c.boss}})
	c.boss.Post(done.Path+"/complete", nil).Is(200, "task.completed")
	c.web.Task(Map{"dueDate": "2027-03-12"})
	c.lead.Patch(c.task.Path, Map{"dueDate": "2027-03-12"}).Is(200, "task.updated")
	c.lead.Delete(c.task.Path+"/assignees/"+c.bob.ID).Is(204, "task.unassigned")
	c.boss.Post(c.web.Path+"/pause", nil).Is(200, "project.paused")
	c.CatchUp()

	c.remindsAt(inMarch(11, 8, 0))
	c.boss.Post(c.web.Path+"/resume", nil).Is(200, "project.resumed")
	c.remindsAt(inMarch(11, 10, 0), "task.due_soon")
	c.told(noticeOf("reminder", "WEB-1 is due tomorrow: Post", c.ann))
}

func TestAShortShelvingCostsNoReminder(t *testing.T) {
	for name, steps := range map[string][2][2]string{
		"archived": {{"archive", "project.archived"}, {"unarchive", "project.unarchived"}},
		"closed":   {{"close", "project.closed"}, {"reopen", "project.reopened"}},
	} {
		t.Run(name, func(t *testing.T) {
			c := startCrew(t, apitest.At(inMarch(1, 12, 0)))
			c.lead.Patch(c.task.Path, Map{"dueDate": "2027-03-12"}).Is(200, "task.updated")
			c.boss.Post(c.web.Path+"/"+steps[0][0], nil).Is(200, steps[0][1])
			c.CatchUp()

			c.remindsAt(inMarch(11, 8, 0))
			c.boss.Post(c.web.Path+"/"+steps[1][0], nil).Is(200, steps[1][1])
			c.remindsAt(inMarch(11, 10, 0), "task.due_soon")
		})
	}
}
