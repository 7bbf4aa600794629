package people

import (
	"context"
	"crypto/rand"
	"errors"
	"strings"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/platform/directory"
	"github.com/signoff-pm/signoff/internal/store"
)

// Provision returns an account's profile, and stages one if it has none. The email is used only if
// it is verified. If another profile has that email, the account is refused and not linked to it.
func Provision(ctx context.Context, s *store.Session, accounts directory.Directory, account directory.Account) (user *domain.User, made bool, err error) {
	user = &domain.User{
		Person: domain.Person{ID: account.ID}, Record: domain.NewRecord(s.Now),
		Login: account.Login, Email: VerifiedEmail(account), MailKey: domain.NewToken(), Federated: account.Federated,
	}
	if name, err := domain.CleanLine(account.FullName); err == nil {
		user.FullName = &name
	}
	own, _ := domain.CleanUsername(account.Login) // empty if the login is no username
	if err := s.Load(ctx, store.User(account.ID), store.Username(own), store.Email(user.Email)); err != nil {
		return nil, false, err
	}
	if existing := store.User(account.ID).In(s); existing != nil {
		return existing, false, nil
	}
	if reservation := store.Email(user.Email).In(s); reservation != nil && reservation.ID != user.ID {
		return nil, false, domain.ErrEmailTaken
	}
	if own != "" && !account.Federated && domain.Value(store.Username(own).In(s)).ID == "" {
		user.Username = own
	} else if err := deriveUsername(ctx, s, accounts, account, user); err != nil {
		return nil, false, err
	}
	s.CreateUser(user)
	return user, true, nil
}

// ProvisionWithEvent is Provision as a change of its own, with its event.
func ProvisionWithEvent(ctx context.Context, s *store.Session, accounts directory.Directory, account directory.Account) (*domain.User, error) {
	user, made, err := Provision(ctx, s, accounts, account)
	if made {
		s.Emit(domain.Scope{}, domain.UserCreated, &user.Person, user.ID, domain.EventData{Name: user.Username})
	}
	return user, err
}

// VerifiedEmail returns an account's clean email, or nothing.
func VerifiedEmail(account directory.Account) string {
	email, err := domain.CleanEmail(account.Email)
	if err != nil || !account.EmailVerified {
		return ""
	}
	return email
}

// AccountWithEmail returns the account that has verified an email, in any of its spellings, or nil.
func AccountWithEmail(ctx context.Context, accounts directory.Directory, email string) (*directory.Account, error) {
	for _, spelling := range domain.EmailSpellings(email) {
		account, err := accounts.Find(ctx, spelling)
		if err != nil && !errors.Is(err, directory.ErrNoAccount) {
			return nil, Refusal(err)
		}
		if account.Confirmed && VerifiedEmail(account) == domain.CanonicalEmail(email) {
			return &account, nil
		}
	}
	return nil, nil
}

// deriveUsername picks a name that has neither a profile nor an account in the directory, which may
// be a sign-up that is not confirmed yet.
func deriveUsername(ctx context.Context, s *store.Session, accounts directory.Directory, account directory.Account, user *domain.User) error {
	base := domain.DeriveUsername(account.Nickname, account.Email, account.FullName, account.Login)
	for name := base; ; name = base + "-" + strings.ToLower(rand.Text()[:5]) {
		reservation, err := store.Username(name).Get(ctx, s)
		if err != nil {
			return err
		}
		if reservation != nil {
			continue
		}
		if _, err = accounts.Find(ctx, name); errors.Is(err, directory.ErrNoAccount) {
			user.Username = name
			return nil
		} else if err != nil {
			return err
		}
	}
}

// TakeUsername runs create, which makes an account named username. If a sign-up
// has held that name unconfirmed for a day, it is removed first. So is one with
// provenEmail, an address that the caller has shown to be theirs, if there is one.
func TakeUsername(ctx context.Context, s *store.Session, accounts directory.Directory, username, provenEmail string, create func() error) error {
	reservation, err := store.Username(username).Get(ctx, s)
	if err != nil {
		return err
	}
	if reservation != nil {
		return domain.ErrUsernameTaken
	}
	if err = create(); !errors.Is(err, directory.ErrLoginTaken) {
		return Refusal(err)
	}
	other, err := accounts.Find(ctx, username)
	own := domain.HasEmail([]string{provenEmail}, other.Email)
	if err == nil && (other.Confirmed || (!own && s.Now.Sub(other.CreatedAt) < domain.SignUpLife)) {
		return domain.ErrUsernameTaken
	}
	if err == nil {
		err = accounts.Delete(ctx, username)
	}
	if err != nil && !errors.Is(err, directory.ErrNoAccount) {
		return Refusal(err)
	}
	return Refusal(create())
}
