package main

import (
	"strconv"
	"strings"

	"github.com/signoff-pm/signoff/internal/platform/settings"
)

// The calls to Cognito that need a grant. Signing up and signing in need none.
const (
	find             = "cognito-idp:AdminGetUser"
	create           = "cognito-idp:AdminCreateUser"
	setPassword      = "cognito-idp:AdminSetUserPassword"
	setAttributes    = "cognito-idp:AdminUpdateUserAttributes"
	removeAttributes = "cognito-idp:AdminDeleteUserAttributes"
	readClient       = "cognito-idp:DescribeUserPoolClient"
	remove           = "cognito-idp:AdminDeleteUser"
	signOut          = "cognito-idp:AdminUserGlobalSignOut"
)

func directory(actions ...string) use {
	return func(s *stage, a *access) {
		a.set(map[string]string{settings.UserPoolID: *s.pool.UserPoolId(), settings.ClientID: *s.client.UserPoolClientId()})
		a.allow(*s.pool.UserPoolArn(), actions...)
	}
}

// signIn is for a function that gives the pool passwords. It asks the pool for the private client's secret.
func signIn(s *stage, a *access) {
	if s.privateClient != nil {
		a.set(map[string]string{settings.PrivateClientID: *s.privateClient.UserPoolClientId()})
		a.allow(*s.pool.UserPoolArn(), readClient)
	}
}

func signUpRules(s *stage, a *access) {
	a.set(map[string]string{
		settings.SignUp:        s.config.SignUp,
		settings.SignUpDomains: strings.Join(s.config.SignUpPolicy().Domains, ","),
		settings.SignUpsPerDay: limit(s.config.SignUpsPerDay),
		settings.APIOnly:       flag(s.config.APIOnly()),
	})
}

func orgLimit(s *stage, a *access) {
	a.set(map[string]string{settings.OrgsPerPerson: limit(s.config.OrgsPerPerson)})
}

func ssoURL(s *stage, a *access) {
	if s.config.OffersSSO() {
		a.set(map[string]string{settings.SSOName: s.config.SSOName, settings.SSOURL: s.ssoURL})
	}
}

func providers(s *stage, a *access) {
	ssoURL(s, a)
	if s.config.OffersSSO() {
		a.set(map[string]string{
			settings.SSOAutoProvision: strconv.FormatBool(bool(s.config.SSOAutoProvision)),
			settings.SSOEmailDomains:  strings.Join(s.config.SSOEmailDomains, ","),
		})
	}
}
