package cognito

import (
	"context"

	idp "github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider"

	"github.com/signoff-pm/signoff/internal/platform/directory"
)

// ForgotPassword mails a code.
func (d *Directory) ForgotPassword(ctx context.Context, login string) error {
	return d.withClient(ctx, d.clients.forPasswords(), func(ctx context.Context, c appClient) error {
		_, err := d.client.ForgotPassword(ctx, &idp.ForgotPasswordInput{ClientId: c.id, SecretHash: c.hash(login), Username: &login})
		return translate(err, nil, userNotFound, notAuthorized, invalidParameter)
	})
}

// ResetPassword sets the password with a mailed code.
func (d *Directory) ResetPassword(ctx context.Context, login, code, password string) error {
	return d.withClient(ctx, d.clients.forPasswords(), func(ctx context.Context, c appClient) error {
		_, err := d.client.ConfirmForgotPassword(ctx, &idp.ConfirmForgotPasswordInput{
			ClientId: c.id, SecretHash: c.hash(login), Username: &login, ConfirmationCode: &code, Password: &password,
		})
		if refusesPassword(err) {
			return directory.ErrBadPassword
		}
		return translate(err, directory.ErrBadCode,
			codeMismatch, expiredCode, userNotFound, notAuthorized, invalidParameter, "UserNotConfirmedException")
	})
}

// CheckPassword signs in and out again, since Cognito has no other way to check one.
func (d *Directory) CheckPassword(ctx context.Context, login, password string) error {
	tokens, err := d.Login(ctx, login, password)
	if err == nil {
		_ = d.revoke(ctx, d.clients.forPasswords(), tokens.Refresh) // nobody has seen the token, so a failure does no harm
	}
	return err
}

// SetPassword is an admin's call, and so needs no token with the account scope.
func (d *Directory) SetPassword(ctx context.Context, login, password string) error {
	ctx, cancel := context.WithTimeout(ctx, callTimeout)
	defer cancel()
	_, err := d.client.AdminSetUserPassword(ctx, &idp.AdminSetUserPasswordInput{
		UserPoolId: d.poolID, Username: &login, Password: &password, Permanent: true,
	})
	if refusesPassword(err) {
		return directory.ErrBadPassword
	}
	return translate(err, directory.ErrNoAccount, userNotFound)
}
