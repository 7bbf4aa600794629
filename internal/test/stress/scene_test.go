package stress

import (
	"cmp"
	"net/http"
	"slices"
	"strconv"
	"strings"

	"github.com/signoff-pm/signoff/internal/rest"
	"github.com/signoff-pm/signoff/internal/test/apitest"
)

// cast is the people of every scene. Ann owns it, bob works in it, cat is in its
// organization, and dan is outside.
type cast struct {
	app                       *apitest.App
	admin, ann, bob, cat, dan *apitest.Person
	hookURL                   string
	made                      int
	fields                    map[string][]string // by route
}

func newCast(app *apitest.App) *cast {
	return &cast{
		app: app, admin: app.PlatformAdmin("admin"), hookURL: receiver(app.T()), fields: map[string][]string{},
		ann: app.Person("ann"), bob: app.Person("bob"), cat: app.Person("cat"), dan: app.Person("dan"),
	}
}

func (c *cast) fresh(prefix string) string {
	c.made++
	return numbered(prefix, c.made)
}

// scene makes, when a route first asks for it, one of everything that a path can name.
type scene struct {
	*cast
	known map[string]string
	org   *apitest.Org
	web   *apitest.Project
	task  apitest.Thing
}

func (c *cast) scene() *scene {
	org := c.ann.Org(c.fresh("org"))
	org.Join(c.cat, "member")
	web := org.Project("WEB")
	task := web.Task(Map{"assignees": List{web.Join(org.Join(c.bob, "member"), "contributor")}})
	return &scene{cast: c, org: org, web: web, task: task, known: map[string]string{
		"org": org.Slug, "project": web.Key, "number": strconv.Itoa(task.Number), "user": c.bob.ID,
	}}
}

func (s *scene) value(name string) string {
	if s.known[name] == "" {
		s.known[name] = s.make(name)
	}
	return s.known[name]
}

func (s *scene) make(name string) string {
	create := func(path string, body Map) string { return s.ann.Post(path, body).Is(201).Str("id") }
	switch name {
	case "phaseId":
		return s.web.Phase().ID
	case "collectionId":
		return create(s.web.Path+"/phases/"+s.value("phaseId")+"/collections", Map{"name": "Launch"})
	case "reportId":
		return s.bob.Report(s.task).ID
	case "commentId":
		return create(s.task.Path+"/comments", Map{"content": "Hello"})
	case "reportCommentId":
		return create(s.task.Path+"/reports/"+s.value("reportId")+"/comments", Map{"content": "Hello"})
	case "uploadId":
		return s.unusedUpload(s.ann)
	case "reportAttachmentId":
		return s.reportAttachment()
	case "importId":
		return s.ann.Check(s.web, "backlog.csv", "Title,Stage,Owner\nLaunch,Live,Bob Ray\n").ID
	case "groupId":
		return create(s.org.Path+"/groups", Map{"name": "Design", "members": List{s.bob}})
	case "webhookId":
		return create(s.org.Path+"/webhooks", Map{"url": s.hookURL, "events": List{"group.created"}})
	case "inviteId":
		return create(s.org.Path+"/invites", Map{"email": s.invitee()})
	case "token":
		s.value("inviteId")
		return s.app.WaitMail(s.invitee(), "invited you").InviteToken()
	case "deliveryId", "notificationId":
		return "00000000-0000-0000-0000-000000000001" // a well-formed id will do
	default:
		return s.createListed(name)
	}
}

// unusedUpload returns the same one for someone until a request has used it.
func (s *scene) unusedUpload(who *apitest.Person) string {
	if id := s.known[who.ID]; id == "" || who.Get(s.web.Path+"/uploads/"+id).Status != http.StatusOK {
		s.known[who.ID] = who.Upload(s.web.Path, "notes.txt", "Notes").ID
	}
	return s.known[who.ID]
}

// reportAttachment returns one that the report has now.
func (s *scene) reportAttachment() string {
	path := s.task.Path + "/reports/" + s.value("reportId")
	report := s.bob.Get(path)
	if !report.Exists("attachments.0") {
		report = s.bob.Patch(path, Map{"uploads": List{s.bob.Upload(s.web.Path, "notes.txt", "Notes").ID}})
	}
	return report.Str("attachments.0.id")
}

// createListed makes what /things/{name} names, with POST /things.
func (s *scene) createListed(name string) string {
	routes := allRoutes()
	for _, create := range routes {
		names := func(route rest.Route) bool { return strings.HasPrefix(route.Path, create.Path+"/{"+name+"}") }
		if create.Status == http.StatusCreated && slices.ContainsFunc(routes, names) {
			return s.send(create, nil, "", s.body(create)).Is(http.StatusCreated).Str("id")
		}
	}
	s.app.T().Fatalf("add {%s} to scene.make", name)
	return ""
}

// example returns the example of a field that scene.body has no value for, or of its format.
func (s *scene) example(route rest.Route, field string) any {
	schema := rest.NewRegistry().Schema(route.In, false, "").Properties[field]
	if len(schema.Examples) > 0 {
		return schema.Examples[0]
	}
	format, known := rest.Formats[schema.Format]
	if !known {
		s.app.T().Fatalf("give %s an example, or add it to scene.body", field)
	}
	return format.Example
}

func (s *scene) invitee() string { return s.org.Slug + "@example.com" }

// send calls a route as someone who may, with some of its path's variables replaced.
func (s *scene) send(route rest.Route, replaced map[string]string, query string, body any) *Response {
	path := strings.Replace(route.Path, "{reportId}/comments/{commentId}", "{reportId}/comments/{reportCommentId}", 1)
	path = strings.Replace(path, "{reportId}/attachments/{attachmentId}", "{reportId}/attachments/{reportAttachmentId}", 1)
	for _, name := range variables(path) {
		odd := replaced[strings.NewReplacer("reportComment", "comment", "reportAttachment", "attachment").Replace(name)]
		path = strings.Replace(path, "{"+name+"}", cmp.Or(odd, s.value(name)), 1)
	}
	if route.ID == "revokeReport" && s.known["approved"] == "" {
		s.known["approved"] = s.ann.Post(s.task.Path+"/reports/"+s.value("reportId")+"/approve", nil).Outcome()
	}
	who := map[string]*apitest.Person{
		"createReport": s.bob, "updateReport": s.bob, "deleteReport": s.bob,
		"addOrgMember": s.admin, "setPlatformRole": s.admin, "listAllOrgs": s.admin,
	}[route.ID]
	if route.ID == "deleteMe" || route.ID == "requestEmailChange" { // the first uses its caller up, and the second has a rate
		who = s.app.Person(s.fresh("person"))
	}
	return cmp.Or(who, s.ann).Do(route.Method, path+query, body)
}

// body returns a valid body with every field of a route, and with names that nothing has yet.
func (s *scene) body(route rest.Route) Map {
	name := s.fresh("new")
	known := Map{
		"name": name, "title": name, "username": name, "slug": name, "key": s.fresh("K"), "email": name + "@example.com",
		"fullName": "Noor Rahman", "gender": "female", "birthdate": "1990-05-17", "platformRole": "user",
		"login": name, "password": apitest.Password, "currentPassword": apitest.Password, "code": "000000",
		"refreshToken": "none", "apiKey": "signoff_A_B",
		"mention": true, "review": true, "comment": true, "assignment": true, "task": true, "reminder": true, "membership": true,
		"org": s.org.Slug, "project": s.web.Key, "projectCreation": "members", "role": "member", "active": true,
		"user": s.cat, "users": List{s.cat}, "members": List{s.cat}, "assignees": List{s.cat},
		"url": s.hookURL, "events": List{"group.created"},
		"description": "Words.", "reportFormat": "A link.", "content": "Words for @" + s.bob.Username, "reason": "No.",
		"startDate": "2020-01-01", "dueDate": "2040-01-01", "timezone": "Asia/Tokyo", "mode": "reviewed",
		"status": "in_progress", "columnId": "in_progress", "priority": "high", "points": 3, "labels": List{"copy"},
		"planAhead": true, "reviewPolicy": Map{"approvals": 1, "everyTask": false, "remindAfterDays": 3}, "reviewers": List{s.bob}, "complete": true,
		"cards": true, "numbers": List{s.task.Number}, "set": Map{"priority": "low", "dueDate": "2040-01-01"}, "unassign": List{s.bob}, "assign": List{s.cat},
		"addReviewers": List{s.bob}, "removeReviewers": List{s.cat},
		"format": "csv", "options": Map{
			"columns": Map{"Stage": "status"}, "statuses": Map{"Live": "done"}, "people": Map{"Bob Ray": s.bob}, "dateOrder": "dmy",
		},
		"version": 1, "columns": many(4, func(i int) any { return columns(4)[i] }),
	}
	if s.fields[route.ID] == nil {
		s.fields[route.ID] = fieldsOf(route)
	}
	body := Map{}
	for _, field := range s.fields[route.ID] {
		switch {
		case field == "groupId", field == "collectionId":
			body[field] = s.value(field)
		case field == "uploadId":
			body[field] = s.unusedUpload(s.ann)
		case field == "uploads":
			body[field] = List{s.unusedUpload(s.bob)}
		case field == "removeAttachments":
			body[field] = List{s.reportAttachment()}
		case field == "after":
			body[field] = nil
		case field == "replyTo" && route.ID == "createReportComment":
			body[field] = s.value("reportCommentId")
		case field == "replyTo":
			body[field] = s.value("commentId")
		case field == "role" && strings.HasPrefix(route.Path, rest.ProjectPath):
			body[field] = "lead"
		case field == "user" && route.ID == "addOrgMember":
			body[field] = s.dan
		case field == "user" && route.ID == "transferTask":
			body[field] = s.ann
		case known[field] == nil:
			body[field] = s.example(route, field)
		default:
			body[field] = known[field]
		}
	}
	return body
}
