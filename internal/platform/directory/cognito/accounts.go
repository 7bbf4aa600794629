package cognito

import (
	"cmp"
	"context"
	"errors"
	"strings"
	"time"

	"github.com/aws/aws-sdk-go-v2/aws"
	idp "github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider"
	"github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider/types"

	"github.com/signoff-pm/signoff/internal/platform/directory"
)

// user is an account with the status that tells why it is not confirmed.
type user struct {
	directory.Account
	status types.UserStatusType
}

// Find returns an account by its name or verified email.
func (d *Directory) Find(ctx context.Context, login string) (directory.Account, error) {
	ctx, cancel := context.WithTimeout(ctx, callTimeout)
	defer cancel()
	found, err := d.find(ctx, login)
	return found.Account, err
}

func (d *Directory) find(ctx context.Context, login string) (user, error) {
	out, err := d.client.AdminGetUser(ctx, &idp.AdminGetUserInput{UserPoolId: d.poolID, Username: &login})
	if hasMessage(err, invalidParameter, "'username'") { // not a possible name
		return user{}, directory.ErrNoAccount
	}
	if err != nil {
		return user{}, translate(err, directory.ErrNoAccount, userNotFound)
	}
	return newUser(out.Username, out.UserStatus, out.UserCreateDate, out.UserAttributes), nil
}

// SetEmail looks for another holder first, because Cognito would silently move the alias.
func (d *Directory) SetEmail(ctx context.Context, login, email string) error {
	ctx, cancel := context.WithTimeout(ctx, callTimeout)
	defer cancel()
	if email == "" {
		_, err := d.client.AdminDeleteUserAttributes(ctx, &idp.AdminDeleteUserAttributesInput{
			UserPoolId: d.poolID, Username: &login, UserAttributeNames: []string{"email"},
		})
		return translate(err, directory.ErrNoAccount, userNotFound)
	}
	switch holder, err := d.find(ctx, email); {
	case err == nil && strings.EqualFold(holder.Login, login):
		return nil
	case err == nil:
		return directory.ErrEmailTaken
	case !errors.Is(err, directory.ErrNoAccount):
		return err
	}
	_, err := d.client.AdminUpdateUserAttributes(ctx, &idp.AdminUpdateUserAttributesInput{
		UserPoolId: d.poolID, Username: &login, UserAttributes: verifiedAttributes(directory.NewAccount{Email: email}),
	})
	if is(err, aliasExists) {
		return directory.ErrEmailTaken
	}
	return translate(err, directory.ErrNoAccount, userNotFound)
}

// Delete removes an account.
func (d *Directory) Delete(ctx context.Context, login string) error {
	ctx, cancel := context.WithTimeout(ctx, callTimeout)
	defer cancel()
	_, err := d.client.AdminDeleteUser(ctx, &idp.AdminDeleteUserInput{UserPoolId: d.poolID, Username: &login})
	return translate(err, nil, userNotFound)
}

func newUser(login *string, status types.UserStatusType, created *time.Time, list []types.AttributeType) user {
	attribute := func(name string) string {
		for _, a := range list {
			if aws.ToString(a.Name) == name {
				return aws.ToString(a.Value)
			}
		}
		return ""
	}
	return user{status: status, Account: directory.Account{
		ID:            attribute("sub"),
		Login:         aws.ToString(login),
		Email:         attribute("email"),
		EmailVerified: strings.EqualFold(attribute("email_verified"), "true"),
		FullName:      attribute("name"),
		Nickname:      cmp.Or(attribute("preferred_username"), attribute("nickname")),
		// An account whose password an operator has reset still belongs to someone, so it counts as confirmed.
		Confirmed: status != types.UserStatusTypeUnconfirmed && status != types.UserStatusTypeForceChangePassword,
		Federated: attribute("identities") != "" || status == types.UserStatusTypeExternalProvider,
		CreatedAt: aws.ToTime(created),
	}}
}

func attributes(account directory.NewAccount) []types.AttributeType {
	var list []types.AttributeType
	if account.Email != "" {
		list = append(list, types.AttributeType{Name: new("email"), Value: &account.Email})
	}
	if account.FullName != "" {
		list = append(list, types.AttributeType{Name: new("name"), Value: &account.FullName})
	}
	return list
}

func verifiedAttributes(account directory.NewAccount) []types.AttributeType {
	list := attributes(account)
	if account.Email != "" {
		list = append(list, types.AttributeType{Name: new("email_verified"), Value: new("true")})
	}
	return list
}
