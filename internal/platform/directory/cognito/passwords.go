package cognito

import (
	"context"

	idp "github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider"

	"github.com/signoff-pm/signoff/internal/platform/directory"
)

// ForgotPassword mails a code.
func (d *Directory) ForgotPassword(ctx context.Context, login string) error {
	ctx, cancel := context.WithTimeout(ctx, callTimeout)
	defer cancel()
	_, err := d.client.ForgotPassword(ctx, &idp.ForgotPasswordInput{ClientId: d.clientID, Username: &login})
	return translate(err, nil, userNotFound, notAuthorized, invalidParameter)
}

// ResetPassword also signs the account out everywhere, since a reset alone
// leaves its refresh tokens working.
func (d *Directory) ResetPassword(ctx context.Context, login, code, password string) error {
	ctx, cancel := context.WithTimeout(ctx, callTimeout)
	defer cancel()
	_, err := d.client.ConfirmForgotPassword(ctx, &idp.ConfirmForgotPasswordInput{
		ClientId: d.clientID, Username: &login, ConfirmationCode: &code, Password: &password,
	})
	switch {
	case refusesPassword(err):
		return directory.ErrBadPassword
	case err != nil:
		return translate(err, directory.ErrBadCode,
			codeMismatch, expiredCode, userNotFound, notAuthorized, invalidParameter, "UserNotConfirmedException")
	}
	_, err = d.client.AdminUserGlobalSignOut(ctx, &idp.AdminUserGlobalSignOutInput{UserPoolId: d.poolID, Username: &login})
	return translate(err, nil)
}

// ChangePassword sets the password of an access token's account.
func (d *Directory) ChangePassword(ctx context.Context, accessToken, current, password string) error {
	ctx, cancel := context.WithTimeout(ctx, callTimeout)
	defer cancel()
	_, err := d.client.ChangePassword(ctx, &idp.ChangePasswordInput{
		AccessToken: &accessToken, PreviousPassword: &current, ProposedPassword: &password,
	})
	if refusesPassword(err) {
		return directory.ErrBadPassword
	}
	return translate(err, directory.ErrBadCredentials, notAuthorized, userNotFound, invalidParameter, "PasswordResetRequiredException")
}
