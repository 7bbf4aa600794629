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

// loginTarget is whom someone without a token says they are. Names that no account
// has are counted against the rates like any other, and so give nothing away.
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
	holder, err := ref.Get(ctx, c.Store)
	switch {
	case err != nil:
		return who, err
	case holder != nil:
		return loginTarget{name: holder.Login, email: holder.Email, possible: holder.ServiceOrg == ""}, nil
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

// guess counts a try at a code before it is made, so that many at once gain
// nothing. Each of an account's codes has tries of its own.
func guess(ctx context.Context, c *rest.Call, whose, code string, try func() error) error {
	if err := c.Server.Store.Consume(ctx, store.Quota{Rate: domain.CodeGuesses, Subject: whose}); err != nil {
		return err
	}
	if len(code) != codeLength || strings.Trim(code, "0123456789") != "" {
		return people.Refusal(directory.ErrBadCode)
	}
	return people.Refusal(try())
}
