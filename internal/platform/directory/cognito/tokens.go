package cognito

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/aws/aws-sdk-go-v2/aws"
	idp "github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider"
	"github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider/types"

	"github.com/signoff-pm/signoff/internal/platform/directory"
)

// clockSkew is how far Cognito's clock may be from Lambda's.
const clockSkew = 100 * time.Millisecond

// Login trades a password for tokens.
func (d *Directory) Login(ctx context.Context, login, password string) (tokens directory.Tokens, err error) {
	err = d.withClient(ctx, d.clients.forPasswords(), func(ctx context.Context, c appClient) (err error) {
		parameters := map[string]string{"USERNAME": login, "PASSWORD": password}
		if c.secret != nil {
			parameters["SECRET_HASH"] = *c.hash(login)
		}
		tokens, err = d.initiate(ctx, c, types.AuthFlowTypeUserPasswordAuth, parameters)
		return err
	})
	return tokens, err
}

// Refresh gives a new access token.
func (d *Directory) Refresh(ctx context.Context, refreshToken string) (tokens directory.Tokens, err error) {
	for _, clientID := range d.clients.forSessions() {
		err = d.withClient(ctx, clientID, func(ctx context.Context, c appClient) (err error) {
			tokens, err = d.refresh(ctx, c, refreshToken)
			return err
		})
		if !errors.Is(err, directory.ErrBadCredentials) {
			break
		}
	}
	if err != nil {
		return directory.Tokens{}, err
	}
	tokens.Refresh = refreshToken // Cognito does not send it back
	return tokens, nil
}

func (d *Directory) refresh(ctx context.Context, c appClient, refreshToken string) (directory.Tokens, error) {
	if c.secret == nil {
		return d.initiate(ctx, c, types.AuthFlowTypeRefreshTokenAuth, map[string]string{"REFRESH_TOKEN": refreshToken})
	}
	// InitiateAuth would want a hash over the username, which a refresh token does not show.
	out, err := d.client.GetTokensFromRefreshToken(ctx, &idp.GetTokensFromRefreshTokenInput{
		ClientId: c.id, ClientSecret: c.secret, RefreshToken: &refreshToken,
	})
	if err != nil {
		return directory.Tokens{}, refusedSignIn(err)
	}
	return tokensOf(out.AuthenticationResult, "")
}

func (d *Directory) initiate(ctx context.Context, c appClient, flow types.AuthFlowType, parameters map[string]string) (directory.Tokens, error) {
	out, err := d.client.InitiateAuth(ctx, &idp.InitiateAuthInput{ClientId: c.id, AuthFlow: flow, AuthParameters: parameters})
	if err != nil {
		return directory.Tokens{}, refusedSignIn(err)
	}
	return tokensOf(out.AuthenticationResult, out.ChallengeName)
}

func refusedSignIn(err error) error {
	switch {
	case is(err, "UserNotConfirmedException"):
		return directory.ErrUnconfirmed
	case hasMessage(err, invalidParameter, "not enabled"): // a wrongly set up client must not pass for a wrong password
		return fmt.Errorf("cognito: %w", err)
	default:
		return translate(err, directory.ErrBadCredentials,
			notAuthorized, userNotFound, invalidParameter, invalidPassword, "PasswordResetRequiredException")
	}
}

func tokensOf(result *types.AuthenticationResultType, challenge types.ChallengeNameType) (directory.Tokens, error) {
	switch {
	case challenge == types.ChallengeNameTypeNewPasswordRequired: // Create left it half made
		return directory.Tokens{}, directory.ErrUnconfirmed
	case result == nil:
		return directory.Tokens{}, fmt.Errorf("cognito: the pool set the challenge %q, which Signoff cannot answer", challenge)
	}
	return directory.Tokens{
		Access: aws.ToString(result.AccessToken), Refresh: aws.ToString(result.RefreshToken), ExpiresIn: int(result.ExpiresIn),
	}, nil
}

// Logout revokes a refresh token.
func (d *Directory) Logout(ctx context.Context, refreshToken string) error {
	for _, clientID := range d.clients.forSessions() {
		if err := d.revoke(ctx, clientID, refreshToken); err != nil {
			return err
		}
	}
	return nil
}

func (d *Directory) revoke(ctx context.Context, clientID, refreshToken string) error {
	return d.withClient(ctx, clientID, func(ctx context.Context, c appClient) error {
		_, err := d.client.RevokeToken(ctx, &idp.RevokeTokenInput{ClientId: c.id, ClientSecret: c.secret, Token: &refreshToken})
		return translate(err, nil, "UnsupportedTokenTypeException", "UnauthorizedException", notAuthorized, invalidParameter)
	})
}

// SignOut takes about a second. Tokens tell their time in whole seconds, so it waits for the next
// one to begin: a token from before the call can then be told from one after it.
func (d *Directory) SignOut(ctx context.Context, login string) (time.Time, error) {
	ctx, cancel := context.WithTimeout(ctx, callTimeout)
	defer cancel()
	_, err := d.client.AdminUserGlobalSignOut(ctx, &idp.AdminUserGlobalSignOutInput{UserPoolId: d.poolID, Username: &login})
	if err != nil {
		return time.Time{}, translate(err, directory.ErrNoAccount, userNotFound)
	}
	cutoff := time.Now().Add(clockSkew).Truncate(time.Second).Add(time.Second).UTC()
	select {
	case <-time.After(time.Until(cutoff.Add(clockSkew))):
		return cutoff, nil
	case <-ctx.Done():
		return time.Time{}, ctx.Err()
	}
}
