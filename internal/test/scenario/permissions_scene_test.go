package scenario

import (
	"net/http"
	"net/http/httptest"
	"regexp"
	"strconv"
	"strings"

	"github.com/signoff-pm/signoff/internal/rest"
	"github.com/signoff-pm/signoff/internal/test/apitest"
)

// scene is an organization with one of everything that a path can name.
type scene struct {
	app     *apitest.App
	org     *apitest.Org
	project *apitest.Project
	// lead owns the tasks, author writes the reports and comments, and runner is the groups' admin.
	lead, author, runner *apitest.Person
	assignees            []*apitest.Person
	roles                map[*apitest.Person]string

	fixed pathVars // things that no request uses up
	made  int
}

// pathVars fill in a route's path.
type pathVars map[string]string

var pathVariable = regexp.MustCompile(`\{(\w+)\}`)

func (v pathVars) fill(path string) string {
	if strings.Contains(path, "{reportId}") {
		path = strings.Replace(path, "{commentId}", "{reportCommentId}", 1)
		path = strings.Replace(path, "{attachmentId}", "{reportAttachmentId}", 1)
	}
	return pathVariable.ReplaceAllStringFunc(path, func(name string) string { return v[strings.Trim(name, "{}")] })
}

func (s *scene) unique(noun string) string {
	s.made++
	return noun + strconv.Itoa(s.made)
}

func (s *scene) newProject(at pathVars, owner *apitest.Person, key string, fields Map) *apitest.Project {
	project := s.org.ProjectOf(owner, key, fields)
	for who, role := range s.roles {
		project.Join(who, role)
	}
	at["project"] = key
	return project
}

func (s *scene) newMember(at pathVars) *apitest.Person {
	who := s.org.Add(s.unique("spare"), "member")
	at["user"] = who.Username
	return who
}

func (s *scene) newPhase(at pathVars) apitest.Thing {
	phase := s.project.Phase()
	at["phaseId"] = phase.ID
	return phase
}

func (s *scene) newCollection(at pathVars) apitest.Thing {
	collection := s.project.Collection(s.newPhase(at))
	at["collectionId"] = collection.ID
	return collection
}

func (s *scene) newTask(at pathVars) apitest.Thing {
	task := s.project.TaskOf(s.lead, Map{"collectionId": s.fixed["collectionId"], "assignees": s.assignees})
	at["number"] = strconv.Itoa(task.Number)
	return task
}

func (s *scene) newApprovedTask(at pathVars) apitest.Thing {
	task := s.newTask(at)
	for _, who := range s.assignees {
		s.lead.Post(who.Report(task).Path+"/approve", nil).Is(200, "report.approved")
	}
	return task
}

func (s *scene) newReport(at pathVars) apitest.Thing {
	report := s.author.Report(s.newTask(at))
	at["reportId"] = report.ID
	return report
}

func (s *scene) newReportComment(at pathVars) {
	at["reportCommentId"] = s.author.Comment(s.newReport(at), "A remark").ID
}

func (s *scene) newUpload(at pathVars) {
	at["uploadId"] = s.author.Upload(at.fill(rest.ProjectPath), "notes.txt", "Notes").ID
}

func (s *scene) newAttachment(at pathVars) {
	at["attachmentId"] = s.author.Attach(apitest.Thing{Path: at.fill(rest.TaskPath)}, "notes.txt", "Notes").ID
}

func (s *scene) newGroup(at pathVars) {
	at["groupId"] = s.runner.Create(s.org.Path+"/groups", Map{"name": "Crew", "members": List{s.author}}, "group.created").ID
}

func (s *scene) newInvite(at pathVars) {
	at["email"] = s.app.Email(s.unique(s.app.Plain(s.org.Slug)))
	at["inviteId"] = s.org.Owner.Create(s.org.Path+"/invites", Map{"email": at["email"]}, "invite.created").ID
}

func (s *scene) newLink(at pathVars) {
	s.newInvite(at)
	at["token"] = s.app.WaitMail(at["email"], "/invites/").InviteToken()
}

func (s *scene) newKey(at pathVars) {
	key := s.org.Owner.Create(s.org.Path+"/api-keys", Map{"name": "Bot", "role": "admin"}, "api_key.created")
	at["keyId"], at["apiKey"] = key.ID, key.Str("apiKey")
}

// idleWebhook is never on, so nothing is sent to its address.
var idleWebhook = Map{"url": "https://hooks.example.com/in", "active": false}

func (s *scene) newWebhook(at pathVars) {
	at["webhookId"] = s.org.Owner.Create(s.org.Path+"/webhooks", idleWebhook, "webhook.created").ID
}

// newDelivery has a webhook deliver an event to a server of the test's own.
func (s *scene) newDelivery(at pathVars) {
	endpoint := httptest.NewServer(http.HandlerFunc(func(http.ResponseWriter, *http.Request) {}))
	s.app.T().Cleanup(endpoint.Close)
	hook := s.org.Owner.Create(s.org.Path+"/webhooks", Map{"url": endpoint.URL, "events": List{"group.updated"}}, "webhook.created")
	s.runner.Patch(at.fill(rest.OrgPath+"/groups/{groupId}"), Map{"name": s.unique("Crew ")}).Is(200, "group.updated")
	s.app.Settle()
	at["webhookId"], at["deliveryId"] = hook.ID, s.org.Owner.All(hook.Path+"/deliveries").Str("0.id")
}
