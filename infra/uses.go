package main

import (
	"maps"
	"strconv"
	"strings"

	"github.com/aws/aws-cdk-go/awscdk/v2/awsiam"
	"github.com/aws/jsii-runtime-go"

	"github.com/signoff-pm/signoff/internal/platform/settings"
)

// uses says what each function may use. One that is not listed uses only the
// table. The rehearsal fails on a call that this does not allow.
var uses = map[string][]use{
	"auth":          {table, directory(find, remove, signOut), providers},
	"users":         {table, directory(find), providers},
	"invites":       {table, directory(find, create, setPassword, remove)},
	"integrations":  {table, directory(find, create, setPassword)},
	"notifications": {table, socketURL},
	"meta":          {},

	"relay":      {table, bus},
	"invitemail": {table, mail},
	"mentions":   {table, mail, sockets},
	"reviews":    {table, mail, sockets},
	"notices":    {table, mail, sockets},
	"live":       {table, sockets},
	"cleanup":    {table, directory(remove)},
	"schedule":   {table, bus, directory(remove)},
}

// The calls to Cognito that need a grant. Signing up and signing in need none.
const (
	find        = "cognito-idp:AdminGetUser"
	create      = "cognito-idp:AdminCreateUser"
	setPassword = "cognito-idp:AdminSetUserPassword"
	remove      = "cognito-idp:AdminDeleteUser"
	signOut     = "cognito-idp:AdminUserGlobalSignOut"
)

// A use adds the settings and the grants that go with one resource.
type use func(*stage, *access)

// access is all that one function is told, and may do.
type access struct {
	settings map[string]string
	grants   []awsiam.PolicyStatement
}

func (a *access) set(variables map[string]string) { maps.Copy(a.settings, variables) }

func (a *access) allow(resource string, actions ...string) awsiam.PolicyStatement {
	grant := awsiam.NewPolicyStatement(&awsiam.PolicyStatementProps{Actions: jsii.Strings(actions...), Resources: jsii.Strings(resource)})
	a.grants = append(a.grants, grant)
	return grant
}

func table(s *stage, a *access) {
	a.set(map[string]string{
		settings.Table:       *s.table.TableName(),
		settings.AdminEmails: strings.Join(s.config.AdminEmails, ","),
	})
	// IAM judges a transaction by its parts. Nothing may scan.
	a.allow(*s.table.TableArn(), "dynamodb:BatchGetItem", "dynamodb:Query",
		"dynamodb:PutItem", "dynamodb:UpdateItem", "dynamodb:DeleteItem", "dynamodb:ConditionCheckItem")
	a.allow(*s.table.TableArn()+"/index/*", "dynamodb:Query")
}

func directory(actions ...string) use {
	return func(s *stage, a *access) {
		a.set(map[string]string{settings.UserPoolID: *s.pool.UserPoolId(), settings.ClientID: *s.client.UserPoolClientId()})
		a.allow(*s.pool.UserPoolArn(), actions...)
	}
}

func providers(s *stage, a *access) {
	if s.config.OffersSSO() {
		a.set(map[string]string{
			settings.SSOName:          s.config.SSOName,
			settings.SSOURL:           s.ssoURL,
			settings.SSOAutoProvision: strconv.FormatBool(bool(s.config.SSOAutoProvision)),
		})
	}
}

func bus(s *stage, a *access) {
	a.set(map[string]string{settings.Bus: *s.bus.EventBusName()})
	a.allow(*s.bus.EventBusArn(), "events:PutEvents")
}

func mail(s *stage, a *access) {
	a.set(map[string]string{
		settings.Sender:           s.config.Sender,
		settings.ConfigurationSet: *s.mail.ConfigurationSetName(),
		settings.AppURL:           s.config.AppURL,
		settings.APIURL:           s.apiURL(),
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

func sockets(s *stage, a *access) {
	a.set(map[string]string{settings.SocketEndpoint: s.socketURL("https")})
	a.allow(s.arn("execute-api", *s.sockets.ApiId()+"/"+socketStage+"/POST/@connections/*"), "execute-api:ManageConnections")
}
