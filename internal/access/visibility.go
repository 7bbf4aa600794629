package access

import (
	"slices"

	"github.com/signoff-pm/signoff/internal/domain"
)

// SeesProject reports whether the person has any part in the project.
func (f *Facts) SeesProject() bool {
	return f.InOrg() && f.Project != nil && !f.Project.Deleted() && f.Role() != ""
}

// SeesTask reports whether the person may read a task and its comments.
func (f *Facts) SeesTask(number int) bool {
	shows := func(own domain.GuestTask) bool {
		return (own.Number == number || own.RootNumber == number) && f.guestTaskActive(own)
	}
	return f.SeesProject() && (!f.Guest() || slices.ContainsFunc(f.ProjectMembership.GuestTasks, shows))
}

// GuestTaskNumbers returns the numbers of all that a guest sees: their tasks and those
// tasks' parents, in order and each once.
func (f *Facts) GuestTaskNumbers() (numbers []int) {
	for _, own := range f.OwnGuestTasks() {
		numbers = append(numbers, own.Number, own.RootNumber)
	}
	slices.Sort(numbers)
	return slices.Compact(numbers)
}

// OwnGuestTasks returns the tasks that a guest is assigned to.
func (f *Facts) OwnGuestTasks() []domain.GuestTask {
	return slices.DeleteFunc(slices.Clone(f.ProjectMembership.GuestTasks), func(own domain.GuestTask) bool { return !f.guestTaskActive(own) })
}

// GuestSubtaskNumbers returns the numbers of those of a task's subtasks that a guest sees.
func (f *Facts) GuestSubtaskNumbers(task *domain.Task) (numbers []int) {
	for _, own := range f.OwnGuestTasks() {
		if own.RootNumber == task.Number && own.Number != task.Number {
			numbers = append(numbers, own.Number)
		}
	}
	return numbers
}

// Subtasks counts those of a task's subtasks that the person sees.
func (f *Facts) Subtasks(task *domain.Task) (total, open int64) {
	if !f.Guest() {
		return task.Children, task.Open
	}
	for _, own := range f.ProjectMembership.GuestTasks {
		if own.RootNumber == task.Number && own.Number != task.Number && f.guestTaskActive(own) {
			if total++; !own.Done {
				open++
			}
		}
	}
	return total, open
}

// SeesReport reports whether the person may read a report on a task, nil if the
// task is gone, and the report's comments.
func (f *Facts) SeesReport(task *domain.Task, author domain.Person) bool {
	if task == nil {
		return f.SeesProject() && f.Role() == domain.Manager
	}
	return f.SeesProject() && (f.Reviews(task) || (author.ID == f.User.ID && f.Assigned(task)))
}

// SeesThread reports whether the person may read the comments on a task or, unless it is nil, on one of its reports.
func (f *Facts) SeesThread(task *domain.Task, report *domain.Report) bool {
	return f.SeesTask(task.Number) && (report == nil || f.SeesReport(task, report.Author))
}

// MightSeeReport rules out most reports before their tasks are loaded.
func (f *Facts) MightSeeReport(report *domain.Report) bool {
	me := f.User.ID
	return f.Role() == domain.Manager || me == report.Author.ID || me == report.TaskOwner || me == report.ParentOwner ||
		slices.Contains(report.Reviewers, me)
}

// SeesGroup reports whether the person may read a group.
func (f *Facts) SeesGroup(group *domain.Group) bool { return group.Has(f.Member) || f.runsGroup(group) }

func (f *Facts) runsGroup(group *domain.Group) bool {
	return f.OrgRoleAtLeast(domain.OrgAdmin) || group.RunBy(f.Member)
}

// Assignees returns those of a task's assignees whom the person may see: for a
// guest, only themselves.
func (f *Facts) Assignees(people []domain.Person) []domain.Person {
	if !f.Guest() {
		return people
	}
	return slices.DeleteFunc(slices.Clone(people), func(p domain.Person) bool { return p.ID != f.User.ID })
}

// Event returns a project's event as the person may see it, or false. It needs
// the event's task, nil if gone, only where the event concerns a report.
func (f *Facts) Event(event domain.Event, task *domain.Task) (domain.Event, bool) {
	data := &event.Data
	switch {
	case event.Type == domain.ProjectDeleted && f.hearsOfDeletion():
		return event, true
	case !f.SeesProject():
		return event, false
	case data.Report != nil && !f.SeesReport(task, data.Report.Author):
		return event, false
	case !f.Guest():
		return event, true
	case data.Task == nil || !f.SeesTask(data.Task.Number):
		return event, false
	}
	ref := *data.Task
	ref.Assignees = f.Assignees(ref.Assignees)
	data.Task = &ref
	if len(data.Users) == 0 || !usersAreAssignees(&event) {
		return event, true
	}
	data.Users = f.Assignees(data.Users)
	return event, len(data.Users) > 0 || event.Type == domain.TaskCreated
}

// usersAreAssignees is false where an event's Users are people whom its comment, report or task
// shows to a guest anyway.
func usersAreAssignees(event *domain.Event) bool {
	return event.Data.Comment == nil && event.Data.Report == nil && event.Type != domain.TaskTransferred && event.Type != domain.TaskReviewerRemoved
}

// hearsOfDeletion reports whether the person has a part in a project that is deleted and not erased.
func (f *Facts) hearsOfDeletion() bool {
	return f.InOrg() && f.Project != nil && f.Project.Restorable(f.Now) && f.Role() != ""
}

// SeesNotice reports whether a notice may be delivered to the person, or still
// show in their inbox. The facts hold the notice's subject and task, nil if gone.
func (f *Facts) SeesNotice(notice *domain.Notice) bool {
	task := f.Task
	switch {
	case !f.InOrg():
		return false
	case notice.Project == "":
		return f.seesOrgNotice(notice)
	case notice.Type == domain.ProjectDeleted:
		return f.hearsOfDeletion()
	case f.Project == nil || f.Project.Deleted():
		return false
	case notice.Type == domain.ProjectMemberRemoved:
		return true
	case notice.Type == domain.TaskUnassigned || notice.Type == domain.TaskDeleted:
		return !f.Removed() // not SeesProject: this event may have taken a guest's last task
	case notice.Number == 0:
		return f.SeesProject()
	case task == nil, notice.Subject.Type == "report" && f.Report == nil, notice.Subject.Type == "comment" && f.Comment == nil:
		return false // deleted since
	case notice.Report != nil:
		return f.SeesReport(task, notice.Report.Author)
	default:
		return f.SeesTask(notice.Number)
	}
}

func (f *Facts) seesOrgNotice(notice *domain.Notice) bool {
	switch notice.Type {
	case domain.GroupCreated, domain.GroupMembersAdded:
		return f.Group != nil && f.SeesGroup(f.Group)
	case domain.APIKeySuspended, domain.WebhookSuspended, domain.WebhookDisabled:
		return f.OrgRoleAtLeast(domain.OrgAdmin)
	default:
		return true
	}
}
