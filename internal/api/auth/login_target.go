package auth

import (
	"cmp"
	"context"
	"errors"
	"strings"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/platform/directory"
	"github.com/signoff-pm/signoff/internal/rest"
	"github.com/signoff-pm/signoff/internal/rest/people"
	"github.com/signoff-pm/signoff/internal/rules"
	"github.com/signoff-pm/signoff/internal/store"
)

// loginTarget is the account that a caller without a token names. Unknown names count against the
// rate limits like any other, so the limits do not reveal which accounts exist.
type loginTarget struct {
	name     string // as the directory knows it
	email    string // empty if it is not known yet
	userID   string // empty if it has no profile
	possible bool   // a person's account could have this name
}

func identify(ctx context.Context, c *rest.Call, typed string) (loginTarget, error) {
	who := loginTarget{name: strings.ToLower(typed)}
	ref, valid := store.ReservationOf(typed)
	if !valid {
		return who, nil
	}
	reservation, err := ref.Get(ctx, c.Store)
	switch {
	case err != nil:
		return who, err
	case reservation != nil && reservation.Login == "": // a deleted account's username
		return who, nil
	case reservation != nil:
		return loginTarget{name: reservation.Login, email: reservation.Email, userID: reservation.ID, possible: reservation.ServiceOrg == ""}, nil
	case strings.Contains(typed, "@"):
		who.name = domain.CanonicalEmail(typed)
		who.email = who.name
	}
	who.possible = true
	return who, nil
}

// countMail counts a mail against the address that it would go to.
func countMail(ctx context.Context, c *rest.Call, who loginTarget) error {
	if who.email == "" && who.possible {
		account, err := c.Server.Directory.Find(ctx, who.name)
		if err != nil && !errors.Is(err, directory.ErrNoAccount) {
			return people.Refusal(err)
		}
		who.email = account.Email
	}
	return c.Server.Store.Consume(ctx, rules.MailsTo(cmp.Or(who.email, who.name)))
}
