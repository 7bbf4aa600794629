package main

import (
	"strings"

	"github.com/aws/jsii-runtime-go"

	"github.com/signoff-pm/signoff/internal/platform/settings"
)

// uses says what each function may use. One that is not listed uses only the
// table. The rehearsal fails on a call that this does not allow.
var uses = map[string][]use{
	"auth":          {table, directory(find, remove, signOut), signIn, signUpRules, providers},
	"users":         {table, directory(find, setPassword, setAttributes, signOut, remove), signIn, signUpRules, providers},
	"orgs":          {table, orgLimit},
	"invites":       {table, directory(find, create, setPassword, remove)},
	"integrations":  {table, directory(find, create, setPassword, signOut, removeAttributes)},
	"notifications": {table, socketURL, appURL, mailDigest},
	"reports":       {table, checksUploads},
	"attachments":   {table, checksUploads, objects("s3:PutObject"), storageLimit},
	"transfers":     {table, checksUploads},
	"meta":          {switches, signUpRules},
	"web":           {socketURL, filesURL, ssoURL},

	"presignup": {table, signUpRules},
	"pretoken":  {},

	"relay":        {table, bus},
	"invitemail":   {table, mail},
	"mentions":     {table, mail, sockets("POST")},
	"reviews":      {table, mail, sockets("POST")},
	"notices":      {table, mail, sockets("POST")},
	"live":         {table, sockets("POST", "DELETE")},
	"socket":       {table, sockets("POST")},
	"index":        {table, batches},
	"cleanup":      {table, directory(find, setAttributes, remove)},
	"transferjobs": {table, batches, objects("s3:GetObject", "s3:PutObject")},
	"schedule":     {table, batches, bus, watchesDelivery, directory(find, remove), objects("s3:DeleteObject")},
}

// usesOf gives a group's function all that its members use.
func (p product) usesOf(function string) []use {
	var used []use
	for _, member := range p.members(function) {
		used = append(used, p.usesOf(member.Name)...)
	}
	if own, listed := uses[function]; listed || used != nil {
		return append(used, own...)
	}
	return []use{table}
}

// switches are the on/off settings that every function reads.
func switches(s *stage, a *access) {
	a.set(map[string]string{settings.Maintenance: flag(bool(s.config.Maintenance)), settings.QuietLog: flag(s.config.QuietLogs())})
}

func table(s *stage, a *access) {
	switches(s, a)
	a.set(map[string]string{
		settings.Table:       *s.table.TableName(),
		settings.AdminEmails: strings.Join(s.config.AdminEmails, ","),
	})
	// IAM judges a transaction by its parts. Nothing may scan.
	a.allow(*s.table.TableArn(), "dynamodb:BatchGetItem", "dynamodb:Query",
		"dynamodb:PutItem", "dynamodb:UpdateItem", "dynamodb:DeleteItem", "dynamodb:ConditionCheckItem")
	a.allow(*s.table.TableArn()+"/index/*", "dynamodb:Query")
}

// batches are for what is written outside any transaction: postings, and the problems of a file.
func batches(s *stage, a *access) { a.allow(*s.table.TableArn(), "dynamodb:BatchWriteItem") }

func bus(s *stage, a *access) {
	a.set(map[string]string{settings.Bus: *s.bus.EventBusName()})
	a.allow(*s.bus.EventBusArn(), "events:PutEvents")
}

// watchesDelivery is for the jobs that notice a stopped relay, and a rule that feeds no queue.
func watchesDelivery(s *stage, a *access) {
	var names []string
	for _, rule := range s.rules {
		names = append(names, *rule.RuleName())
	}
	a.set(map[string]string{settings.Rules: strings.Join(names, ",")})
	a.allow(s.arn("events", "rule/"+*s.bus.EventBusName()+"/*"), "events:DescribeRule", "events:ListTargetsByRule")
	a.count(resentEvents)
}

func appURL(s *stage, a *access) { a.set(map[string]string{settings.AppURL: s.appURL()}) }

func mailDigest(s *stage, a *access) {
	a.set(map[string]string{settings.MailDigest: s.config.MailDigest})
}

func mail(s *stage, a *access) {
	appURL(s, a)
	mailDigest(s, a)
	a.count(rejectedMail)
	a.set(map[string]string{
		settings.Sender:           s.config.Sender,
		settings.ConfigurationSet: *s.mail.ConfigurationSetName(),
		settings.APIURL:           s.apiURL(),
		settings.MailSubjects:     s.config.MailSubjects,
	})
	// SES may count a mail with extra headers as a raw one.
	send := []string{"ses:SendEmail", "ses:SendRawEmail"}
	// In the SES sandbox IAM also asks about each recipient's identity, so the
	// grant is narrowed by the sender's address and not by the resource.
	a.allow(s.arn("ses", "identity/*"), send...).
		AddCondition(jsii.String("StringEquals"), map[string]string{"ses:FromAddress": s.config.Sender})
	a.allow(s.arn("ses", "configuration-set/"+*s.mail.ConfigurationSetName()), send...)
}

func socketURL(s *stage, a *access) {
	a.set(map[string]string{settings.SocketURL: s.socketURL("wss")})
}

// sockets takes POST to send to connections, and DELETE to close them.
func sockets(methods ...string) use {
	return func(s *stage, a *access) {
		a.set(map[string]string{settings.SocketEndpoint: s.socketURL("https")})
		for _, method := range methods {
			a.allow(s.arn("execute-api", *s.sockets.ApiId()+"/"+socketStage+"/"+method+"/@connections/*"), "execute-api:ManageConnections")
		}
	}
}
