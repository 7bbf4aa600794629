// Package userpool wires the functions that call Cognito. It is apart from wire so that no other
// function links the Cognito client.
package userpool

import (
	"github.com/signoff-pm/signoff/internal/platform/directory/cognito"
	"github.com/signoff-pm/signoff/internal/platform/lambdas"
)

// Admin returns the directory for a function that only manages accounts.
func Admin(f *lambdas.Function) *cognito.Directory {
	return cognito.New(f.AWS(), f.Settings.UserPoolID(), cognito.Clients{})
}

// WithClients returns the directory for a function that also signs people up or checks their passwords.
func WithClients(f *lambdas.Function) *cognito.Directory {
	return cognito.New(f.AWS(), f.Settings.UserPoolID(), cognito.Clients{
		Public: f.Settings.ClientID(), Private: f.Settings.PrivateClientID(), PrivateOnly: f.Settings.APIOnly(),
	})
}
