package cognito

import (
	"context"

	idp "github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider"

	"github.com/signoff-pm/signoff/internal/platform/directory"
)

// SignUp succeeds for an email in use too: an alias is claimed only at confirmation.
func (d *Directory) SignUp(ctx context.Context, account directory.NewAccount) error {
	ctx, cancel := context.WithTimeout(ctx, callTimeout)
	defer cancel()
	_, err := d.client.SignUp(ctx, &idp.SignUpInput{
		ClientId: d.clientID, Username: &account.Login, Password: &account.Password, UserAttributes: attributes(account),
	})
	if refusesPassword(err) {
		return directory.ErrBadPassword
	}
	return translate(err, directory.ErrLoginTaken, usernameExists)
}

// Confirm never takes an email away from the account that holds it.
func (d *Directory) Confirm(ctx context.Context, login, code string) error {
	ctx, cancel := context.WithTimeout(ctx, callTimeout)
	defer cancel()
	_, err := d.client.ConfirmSignUp(ctx, &idp.ConfirmSignUpInput{ClientId: d.clientID, Username: &login, ConfirmationCode: &code})
	if is(err, aliasExists) {
		return directory.ErrEmailTaken
	}
	// An account that is confirmed already is "not authorized".
	return translate(err, directory.ErrBadCode, codeMismatch, expiredCode, userNotFound, notAuthorized, invalidParameter)
}

// ResendCode mails a new code.
func (d *Directory) ResendCode(ctx context.Context, login string) error {
	ctx, cancel := context.WithTimeout(ctx, callTimeout)
	defer cancel()
	_, err := d.client.ResendConfirmationCode(ctx, &idp.ResendConfirmationCodeInput{ClientId: d.clientID, Username: &login})
	return translate(err, nil, userNotFound, notAuthorized, invalidParameter)
}
