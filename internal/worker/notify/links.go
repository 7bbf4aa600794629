package notify

import (
	"strconv"
	"strings"

	"github.com/signoff-pm/signoff/internal/access"
	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/worker"
)

// link returns the URL to open, and its button's label. After a task's deletion that is the
// project, and after a project's deletion or a removal from it the organization.
func (e *loadedEvent) link() (url, button string) {
	scope := e.Scope()
	if scope.Project == "" || e.Type == domain.ProjectMemberRemoved || e.Type == domain.ProjectDeleted {
		return e.orgLink()
	}
	if url, button = e.projectLink(); e.Data.Import != nil {
		return url + "/imports/" + e.Subject.ID, "Open the import"
	}
	if e.Data.Task == nil || e.Type == domain.TaskDeleted {
		return url, button
	}
	url = e.taskURL()
	switch {
	case e.Data.Comment != nil:
		return url, "Open the conversation"
	case e.Data.Report != nil && len(e.Data.Users) > 0, e.Type == domain.ReportCreated, e.Type == domain.ReportUpdated:
		return url, "Review the report"
	case e.Data.Report != nil:
		return url, "Open the report"
	default:
		return url, "Open the task"
	}
}

func (e *loadedEvent) orgLink() (url, button string) {
	return e.appURL + "/orgs/" + e.Scope().Org, "Open the organization"
}

// linkAboveTask is for when no one task can be opened. A guest who has lost their last sees no project either.
func (e *loadedEvent) linkAboveTask(facts *access.Facts) (url, button string) {
	if facts.SeesProject() {
		return e.projectLink()
	}
	return e.orgLink()
}

func (e *loadedEvent) projectLink() (url, button string) {
	return e.appURL + "/orgs/" + e.Scope().Org + "/projects/" + e.Scope().Project, "Open the project"
}

func (e *loadedEvent) taskURL() string {
	project, _ := e.projectLink()
	return project + "/tasks/" + strconv.Itoa(e.Data.Task.Number)
}

// exactLink is link, down to the very report or comment. They go in the fragment, which a frontend
// that knows only the task's path ignores.
func (e *loadedEvent) exactLink() (url, button string) {
	url, button = e.link()
	var parts []string
	if report := e.Data.Report; report != nil {
		parts = append(parts, "report", report.ID)
	}
	if comment := e.Data.Comment; comment != nil {
		parts = append(parts, "comment", comment.ID)
	}
	if len(parts) == 0 {
		return url, button
	}
	return url + "#" + strings.Join(parts, "-"), button
}

// unsubscribeLinks returns the app's page, and what a mail program posts to. The fragment lets the
// page name the account, which may not be the one that is signed in there.
func unsubscribeLinks(deps worker.Deps, user *domain.User, kind domain.NoticeKind) (page, oneClick string) {
	token := user.UnsubscribeToken(kind)
	return deps.AppURL + "/unsubscribe/" + token + "#account-" + user.Username, deps.APIURL + "/v1/unsubscribe/" + token
}
