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
	"github.com/signoff-pm/signoff/internal/store"
)

const codeLength = 6

// loginTarget is the account that a caller without a token names. Unknown names count against the
// rate limits like any other, so the limits do not reveal which accounts exist.
type loginTarget struct {
	name     string // as the directory knows it
	email    string // empty if it is not known yet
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
	case reservation != nil:
		return loginTarget{name: reservation.Login, email: reservation.Email, possible: reservation.ServiceOrg == ""}, nil
	case strings.Contains(typed, "@"):
		who.email = who.name
	}
	who.possible = true
	return who, nil
}

func mailsTo(email string) store.Quota {
	return store.Quota{Rate: domain.AccountMails, Subject: email}
}

// countMail counts a mail against the address that it would go to.
func countMail(ctx context.Context, c *rest.Call, who loginTarget) error {
	if who.email == "" && who.possible {
		account, err := c.Server.Directory.Find(ctx, who.name)
		if err != nil && !errors.Is(err, directory.ErrNoAccount) {
			return people.Refusal(err)
		}
		who.email = strings.ToLower(account.Email)
	}
	return c.Server.Store.Consume(ctx, mailsTo(cmp.Or(who.email, who.name)))
}

// guess counts a try at a code before making it, so that concurrent tries cannot exceed the limit.
// An account's sign-up and reset codes are counted separately, by whose.
func guess(ctx context.Context, c *rest.Call, whose, code string, try func() error) error {
	if err := c.Server.Store.Consume(ctx, store.Quota{Rate: domain.CodeGuesses, Subject: whose}); err != nil {
		return err
	}
	if len(code) != codeLength || strings.Trim(code, "0123456789") != "" {
		return people.Refusal(directory.ErrBadCode)
	}
	return people.Refusal(try())
}
