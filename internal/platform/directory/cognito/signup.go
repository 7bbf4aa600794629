package cognito

import (
	"cmp"
	"context"
	"errors"

	"github.com/aws/aws-sdk-go-v2/aws"
	idp "github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider"

	"github.com/signoff-pm/signoff/internal/platform/directory"
)

// SignUp succeeds for an email in use too: an alias is claimed only at confirmation.
func (d *Directory) SignUp(ctx context.Context, account directory.NewAccount) error {
	return d.withClient(ctx, d.clients.forSignUps(), func(ctx context.Context, c appClient) error {
		// A failed attempt may have made the account, and a second would then find its name taken.
		once := func(o *idp.Options) { o.Retryer = aws.NopRetryer{} }
		_, err := d.client.SignUp(ctx, &idp.SignUpInput{
			ClientId: c.id, SecretHash: c.hash(account.Login),
			Username: &account.Login, Password: &account.Password, UserAttributes: attributes(account),
		}, once)
		if is(err, limitExceeded) { // the account exists, unconfirmed
			return errors.Join(translate(err, nil), directory.ErrCodeNotSent)
		}
		return cmp.Or(refusedAccount(err), translate(err, directory.ErrLoginTaken, usernameExists))
	})
}

// Confirm never takes an email away from the account that holds it.
func (d *Directory) Confirm(ctx context.Context, login, code string) error {
	return d.withClient(ctx, d.clients.forSignUps(), func(ctx context.Context, c appClient) error {
		_, err := d.client.ConfirmSignUp(ctx, &idp.ConfirmSignUpInput{
			ClientId: c.id, SecretHash: c.hash(login), Username: &login, ConfirmationCode: &code,
		})
		if is(err, aliasExists) {
			return directory.ErrEmailTaken
		}
		// An account that is confirmed already is "not authorized".
		return translate(err, directory.ErrBadCode, codeMismatch, expiredCode, userNotFound, notAuthorized, invalidParameter)
	})
}

// ResendCode mails a new code.
func (d *Directory) ResendCode(ctx context.Context, login string) error {
	return d.withClient(ctx, d.clients.forSignUps(), func(ctx context.Context, c appClient) error {
		_, err := d.client.ResendConfirmationCode(ctx, &idp.ResendConfirmationCodeInput{ClientId: c.id, SecretHash: c.hash(login), Username: &login})
		return translate(err, nil, userNotFound, notAuthorized, invalidParameter)
	})
}
