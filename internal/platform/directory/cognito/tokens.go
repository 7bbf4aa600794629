package cognito

import (
	"context"
	"fmt"

	"github.com/aws/aws-sdk-go-v2/aws"
	idp "github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider"
	"github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider/types"

	"github.com/signoff-pm/signoff/internal/platform/directory"
)

// Login trades a password for tokens.
func (d *Directory) Login(ctx context.Context, login, password string) (directory.Tokens, error) {
	return d.authenticate(ctx, types.AuthFlowTypeUserPasswordAuth, map[string]string{"USERNAME": login, "PASSWORD": password})
}

// Refresh gives a new access token.
func (d *Directory) Refresh(ctx context.Context, refreshToken string) (directory.Tokens, error) {
	tokens, err := d.authenticate(ctx, types.AuthFlowTypeRefreshTokenAuth, map[string]string{"REFRESH_TOKEN": refreshToken})
	if err != nil {
		return directory.Tokens{}, err
	}
	tokens.Refresh = refreshToken // Cognito does not send it back
	return tokens, nil
}

func (d *Directory) authenticate(ctx context.Context, flow types.AuthFlowType, parameters map[string]string) (directory.Tokens, error) {
	ctx, cancel := context.WithTimeout(ctx, callTimeout)
	defer cancel()
	out, err := d.client.InitiateAuth(ctx, &idp.InitiateAuthInput{ClientId: d.clientID, AuthFlow: flow, AuthParameters: parameters})
	switch {
	case is(err, "UserNotConfirmedException"):
		return directory.Tokens{}, directory.ErrUnconfirmed
	case says(err, invalidParameter, "not enabled"): // a wrongly set up client must not pass for a wrong password
		return directory.Tokens{}, fmt.Errorf("cognito: %w", err)
	case err != nil:
		return directory.Tokens{}, translate(err, directory.ErrBadCredentials,
			notAuthorized, userNotFound, invalidParameter, invalidPassword, "PasswordResetRequiredException")
	case out.ChallengeName == types.ChallengeNameTypeNewPasswordRequired: // Create left it half made
		return directory.Tokens{}, directory.ErrUnconfirmed
	case out.AuthenticationResult == nil:
		return directory.Tokens{}, fmt.Errorf("cognito: the pool set the challenge %q, which Signoff cannot answer", out.ChallengeName)
	}
	result := out.AuthenticationResult
	return directory.Tokens{
		Access: aws.ToString(result.AccessToken), Refresh: aws.ToString(result.RefreshToken), ExpiresIn: int(result.ExpiresIn),
	}, nil
}

// Logout revokes a refresh token.
func (d *Directory) Logout(ctx context.Context, refreshToken string) error {
	ctx, cancel := context.WithTimeout(ctx, callTimeout)
	defer cancel()
	_, err := d.client.RevokeToken(ctx, &idp.RevokeTokenInput{ClientId: d.clientID, Token: &refreshToken})
	return translate(err, nil, "UnsupportedTokenTypeException", "UnauthorizedException", notAuthorized, invalidParameter)
}
