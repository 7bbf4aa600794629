package cognito

import (
	"context"
	"errors"
	"strings"
	"time"

	idp "github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider"
	"github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider/types"

	"github.com/signoff-pm/signoff/internal/platform/directory"
)

// errExists means that the login or the email is in use. Cognito's two
// exceptions do not reliably say which.
var errExists = errors.New("cognito: account exists")

// Create takes two steps: it makes the account, then makes its password
// permanent. An account left between them is half made.
func (d *Directory) Create(ctx context.Context, account directory.NewAccount) (directory.Account, error) {
	ctx, cancel := context.WithTimeout(ctx, callTimeout)
	defer cancel()
	made, err := d.createUser(ctx, account)
	if errors.Is(err, errExists) {
		made, err = d.resume(ctx, account)
	}
	if err != nil {
		return directory.Account{}, err
	}
	if err := d.SetPassword(ctx, made.Login, account.Password); err != nil {
		return directory.Account{}, err
	}
	made.Confirmed = true
	return made.Account, nil
}

func (d *Directory) createUser(ctx context.Context, account directory.NewAccount) (user, error) {
	out, err := d.client.AdminCreateUser(ctx, &idp.AdminCreateUserInput{
		UserPoolId: d.poolID, Username: &account.Login, UserAttributes: verifiedAttributes(account),
		MessageAction:     types.MessageActionTypeSuppress,
		TemporaryPassword: &account.Password, // so that a refused password leaves no account behind
	})
	switch {
	case refusedAccount(err) != nil:
		return user{}, refusedAccount(err)
	case err != nil:
		return user{}, translate(err, errExists, usernameExists, aliasExists)
	case out.User == nil:
		return user{}, errors.New("cognito: AdminCreateUser returned no user")
	}
	return newUser(out.User.Username, out.User.UserStatus, out.User.UserCreateDate, out.User.Attributes), nil
}

// resume returns the half-made account of this login and email, or replaces
// one that holds the email under another login.
func (d *Directory) resume(ctx context.Context, account directory.NewAccount) (user, error) {
	named, err := d.find(ctx, account.Login)
	switch {
	case err == nil && named.halfMade() && strings.EqualFold(named.Email, account.Email):
		return named, nil
	case err == nil, errors.Is(err, directory.ErrNoAccount) && account.Email == "":
		return user{}, directory.ErrLoginTaken
	case !errors.Is(err, directory.ErrNoAccount):
		return user{}, err
	}

	holder, err := d.find(ctx, account.Email)
	switch {
	case errors.Is(err, directory.ErrNoAccount): // whatever was in the way has gone
	case err != nil:
		return user{}, err
	case !holder.halfMade() || time.Since(holder.CreatedAt) < callTimeout: // the Create of a recent one may still be running
		return user{}, directory.ErrEmailTaken
	default:
		if err := d.Delete(ctx, holder.Login); err != nil {
			return user{}, err
		}
	}
	made, err := d.createUser(ctx, account)
	if errors.Is(err, errExists) {
		return user{}, directory.ErrEmailTaken
	}
	return made, err
}

func (u user) halfMade() bool { return u.status == types.UserStatusTypeForceChangePassword }
