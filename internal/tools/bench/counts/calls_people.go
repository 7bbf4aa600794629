package counts

import "github.com/signoff-pm/signoff/internal/tools/bench/sample"

const password = `"password":"` + sample.Password + `"`

var accountCalls = []Call{
	{Send: "GET /v1/auth/providers"},
	{Send: "POST /v1/auth/signup", Body: `{"username":"zoe","email":"zoe@example.com",` + password + `}`, Plus: plus(people("the name's holder"))},
	{Send: "POST /v1/auth/resend", Body: `{"username":"zoe"}`},
	{Send: "POST /v1/auth/confirm", Body: `{"username":"zoe","code":"{code:zoe}"}`,
		Plus: plus(people("the account's guesses, counted before the code is tried"), people("the holders of its name and email"))},
	{Send: "POST /v1/auth/login", Body: `{"login":"zoe",` + password + `}`, Keep: "session"},
	{Send: "POST /v1/auth/refresh", Body: `{"refreshToken":"{session.refreshToken}"}`, Keep: "session"},
	{Send: "POST /v1/auth/logout", Body: `{"refreshToken":"{session.refreshToken}"}`},
	{Send: "POST /v1/auth/forgot-password", Body: `{"login":"zoe"}`, Plus: plus(people("the login's holder"))},
	{Send: "POST /v1/auth/reset-password", Body: `{"login":"zoe","code":"{code:zoe}",` + password + `}`,
		Plus: plus(people("the login's holder"), people("its guesses, counted before the code is tried"))},
	{As: "bob", Send: "GET /v1/me"},
	{As: "newcomer", Send: "GET /v1/me", Case: "the first time", WriteUnits: everydayWriteUnits, Plus: plus(extraRead("the email's holder"))},
	{As: "bob", Send: "PATCH /v1/me", Body: `{"fullName":"Bob Baker"}`},
	{As: "bob", Send: "POST /v1/me/password", Body: `{"currentPassword":"` + sample.Password + `","password":"a longer pass phrase"}`},
	{Send: "POST /v1/auth/login", Body: `{"login":"zoe",` + password + `}`, Keep: "zoe", setsUp: true},
	{As: "zoe", Send: "POST /v1/me/email", Body: `{"email":"zoey@example.com",` + password + `}`},
	{As: "zoe", Send: "POST /v1/me/email/confirm", Body: `{"code":"{code:zoey}"}`,
		Plus: plus(extraCommit("counting the guess before the code is tried"))},
	{As: "zoe", Send: "POST /v1/me/sign-out-everywhere"},
	{As: "root", Send: "PATCH /v1/admin/users/zoe", Body: `{"platformRole":"readonly"}`, Plus: plus(people("a username in the path"))},
}

var accepting = plus(ancestor("the invite and organization that the link leads to"), people("the invitee"))

var orgCalls = []Call{
	{As: "bob", Send: "GET {org}"},
	{As: "ann", Send: "GET /v1/orgs", Pages: 3},
	{As: "root", Send: "GET /v1/admin/orgs", Pages: 3},
	{As: "ann", Send: "POST /v1/orgs", Body: `{"slug":"brief","name":"Brief"}`, Keep: "newOrg"},
	{As: "ann", Send: "PATCH {newOrg}", Body: `{"name":"Short-lived"}`},
	{As: "ann", Send: "DELETE {newOrg}"},
	{As: "ann", Send: "POST {newOrg}/restore"},

	{As: "bob", Send: "GET {org}/members", Pages: 1},
	{As: "bob", Send: "GET {org}/members?q=ca", Case: "a search", Filters: true},
	{As: "ann", Send: "GET {org}/members?notInProject=WEB", Case: "not in a project", Pages: 2},
	{As: "root", Send: "POST {org}/members", Body: `{"user":"eve"}`, Keep: "member", Plus: plus(people("the new member"), people("an open invite to them"))},
	{As: "ann", Send: "PATCH {member}", Body: `{"role":"admin"}`},
	{As: "bob", Send: "GET {member}"},
	{As: "ann", Send: "DELETE {member}"},
	{As: "bob", Send: "GET {org}/members?former=true", Case: "former", Pages: 3},

	{As: "ann", Send: "POST {org}/invites", Body: `{"email":"yan@example.com"}`, Keep: "invite"},
	{As: "ann", Send: "GET {org}/invites", Pages: 2},
	{As: "ann", Send: "GET {invite}"},
	{As: "ann", Send: "POST {invite}/resend", Plus: plus(extraRead("the address's holder and latest invite"))},
	{Send: "GET /v1/invites/{invite:yan}"},
	{Send: "POST /v1/invites/{invite:yan}/accept", Body: `{"username":"yan",` + password + `}`, Case: "a new account", Plus: accepting},
	{As: "ann", Send: "POST {org}/invites", Body: `{"email":"eve@example.com"}`, Case: "of someone known", Plus: plus(people("the address's holder"))},
	{Send: "POST /v1/invites/{invite:eve}/accept", Body: `{}`, Plus: accepting},
	{As: "ann", Send: "POST {org}/invites", Body: `{"email":"xia@example.com"}`, Keep: "invite", setsUp: true},
	{As: "ann", Send: "DELETE {invite}"},

	{Send: "POST /v1/auth/login", Body: `{"login":"yan",` + password + `}`, Keep: "yan", setsUp: true},
	{As: "yan", Send: "POST /v1/me/delete", Body: `{` + password + `}`, WriteUnits: twoChangesWriteUnits,
		Plus: plus(ancestor("their organizations"), extraRead("each of those again"), extraCommit("leaving each"))},
	{As: "ann", Send: "POST {org}/groups", Body: `{"name":"Design","members":["bob","cat"]}`, Keep: "group", Plus: plus(people("the members"))},
	{As: "bob", Send: "GET {org}/groups", Filters: true},
	{As: "bob", Send: "GET {group}"},
	{As: "ann", Send: "PATCH {group}", Body: `{"name":"Brand"}`},
	{As: "ann", Send: "POST {group}/members", Body: `{"members":["dan"]}`, Plus: plus(people("the members"))},
	{As: "ann", Send: "GET {group}/assignable", Pages: 2},
	{As: "ann", Send: "DELETE {group}/members/dan"},
	{As: "ann", Send: "DELETE {group}"},
}

const usualColumns = `{"id":"pending","name":"To do","status":"pending"},{"id":"in_progress","name":"Doing","status":"in_progress"},
	{"id":"under_review","name":"In review","status":"under_review"},{"id":"done","name":"Done","status":"done"}`

var projectCalls = []Call{
	{As: "bob", Send: "GET {org}/projects", Pages: 2},
	{As: "ann", Send: "GET /v1/me/projects", Pages: 3},
	{As: "ann", Send: "GET /v1/me/projects/summary", Pages: 3},
	{As: "bob", Send: "GET {project}/members", Pages: 3},
	{As: "bob", Send: "GET {project}/members?guests=true", Case: "guests", Filters: true},
	{As: "bob", Send: "GET {project}/workflow"},
	{As: "ann", Send: "POST {org}/projects", Body: `{"key":"APP","name":"Mobile app","status":"planned"}`, Keep: "app"},
	{As: "ann", Send: "PATCH {app}", Body: `{"name":"Phone app"}`},
	{As: "ann", Send: "POST {app}/start"},
	{As: "ann", Send: "POST {app}/pause"},
	{As: "ann", Send: "POST {app}/resume"},
	{As: "ann", Send: "PUT {app}/workflow", Body: `{"columns":[{"name":"Ideas","status":"pending"},` + usualColumns + `]}`},
	{As: "ann", Send: "PUT {app}/workflow", Body: `{"columns":[` + usualColumns + `]}`,
		Case: "dropping a column", Plus: plus(extraRead("the column, which must be empty"))},
	{As: "ann", Send: "POST {app}/members", Body: `{"user":"bob"}`, Keep: "projectMember", Plus: plus(people("the new member"))},
	{As: "ann", Send: "PATCH {projectMember}", Body: `{"role":"lead"}`},
	{As: "ann", Send: "GET {projectMember}"},
	{As: "ann", Send: "DELETE {projectMember}"},
	{As: "ann", Send: "POST {app}/statistics/rebuild"},
	{As: "ann", Send: "POST {app}/complete"},
	{As: "ann", Send: "POST {app}/reopen"},
	{As: "ann", Send: "POST {app}/close"},
	{As: "ann", Send: "POST {app}/archive"},
	{As: "ann", Send: "POST {app}/unarchive"},
	{As: "ann", Send: "DELETE {app}"},
	{As: "ann", Send: "POST {app}/restore"},
	{As: "ann", Send: "POST {app}/transfer", Body: `{"user":"cat"}`, Plus: plus(people("the new owner"))},
}

var integrationCalls = []Call{
	{As: "ann", Send: "POST {org}/webhooks", Body: `{"url":"{endpoint}"}`, Keep: "webhook"},
	{As: "ann", Send: "POST {org}/api-keys", Body: `{"name":"Deploy bot"}`, Keep: "key"},
	{Send: "POST /v1/auth/token", Body: `{"apiKey":"{key.apiKey}"}`, Keep: "bot"},
	{As: "ann", Send: "POST {project}/members", Body: `{"user":"{key.id}"}`, setsUp: true},
	{As: "bot", Send: "GET {task}", Case: "as an API key"},
	{As: "bot", Send: "GET /v1/me/projects", Case: "as an API key", Pages: 1, Plus: plus(ancestor("the key's organization, where it must be on"))},
	{As: "ann", Send: "GET {org}/api-keys", Pages: 2},
	{As: "ann", Send: "GET {key}"},
	{As: "ann", Send: "PATCH {key}", Body: `{"name":"Release bot"}`},
	{As: "ann", Send: "POST {key}/rotate", Plus: plus(extraCommit("taking the rotation's lease"))},
	{As: "ann", Send: "DELETE {key}"},
	{As: "ann", Send: "GET {org}/webhooks", Pages: 1},
	{As: "ann", Send: "GET {webhook}"},
	{As: "ann", Send: "GET {webhook}/deliveries", Pages: 1, Keep: "deliveries"},
	{As: "ann", Send: "POST {webhook}/deliveries/{deliveries.items.0.id}/redeliver"},
	{As: "ann", Send: "PATCH {webhook}", Body: `{"events":["task.*"]}`},
	{As: "ann", Send: "POST {webhook}/rotate"},
	{As: "ann", Send: "DELETE {webhook}"},
}

var metaCalls = []Call{
	{Send: "GET /v1/health"},
	{Send: "GET /v1/config"},
	{Send: "GET /v1/openapi.json"},
	{Send: "GET /docs"},
	{Send: "GET /docs/swagger-ui.js"},
	{Send: "GET /docs/swagger-ui.css"},
}
