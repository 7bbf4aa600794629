package apitest

import (
	"encoding/json"
	"net/http"
	"sync"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/signoff-pm/signoff/internal/platform/directory"
	"github.com/signoff-pm/signoff/internal/test/rehearsal"
	"github.com/signoff-pm/signoff/internal/test/rehearsal/gateway"
)

// Password is that of everyone whom the harness makes.
const Password = "correct horse battery"

// Person sends requests. In a body they stand for their username.
type Person struct {
	ID, Username, Email string

	app    *App
	header http.Header
	token  func() string
}

// MarshalJSON implements json.Marshaler.
func (p *Person) MarshalJSON() ([]byte, error) { return json.Marshal(p.Username) }

func (p *Person) String() string { return p.Username }

// Token returns the person's access token.
func (p *Person) Token() string { return p.token() }

// With returns the person sending one more header. An empty value takes one away.
func (p *Person) With(header, value string) *Person {
	other := *p
	other.header = p.header.Clone()
	other.header.Set(header, value)
	return &other
}

// From returns the person sending from a network address.
func (p *Person) From(address string) *Person { return p.With(gateway.SourceHeader, address) }

// Anyone is someone who is not signed in.
func (a *App) Anyone() *Person { return a.WithToken("") }

// WithToken is whoever holds a token.
func (a *App) WithToken(token string) *Person {
	return &Person{app: a, header: http.Header{}, token: func() string { return token }}
}

// Person makes someone with a confirmed account and a profile, in no organization.
func (a *App) Person(name string) *Person {
	a.t.Helper()
	return a.register(a.Name(name), a.Email(name))
}

// register makes the account at the directory, which works whoever may sign up.
func (a *App) register(username, email string) *Person {
	a.t.Helper()
	fresh := directory.NewAccount{Login: username, Email: email, Password: Password}
	if rehearsed, ok := a.product.(*sharedStack); ok {
		require.NoError(a.t, rehearsed.CreateAccount(a.t.Context(), fresh))
		tokens := a.Anyone().Post("/v1/auth/login", Map{"login": username, "password": Password}).Is(http.StatusOK)
		return a.loadProfile(a.WithToken(tokens.Str("accessToken")), a.ownEvents(username, "user.created")...)
	}
	account, err := a.Directory().Create(a.t.Context(), fresh)
	require.NoError(a.t, err)
	return a.loadProfile(a.As(account), "user.created")
}

// ownEvents returns none for the operator, whose events on the rehearsal are no test's.
func (a *App) ownEvents(username string, events ...string) []string {
	if Engine() == Rehearsal && username == operatorName {
		return nil
	}
	return events
}

// SignIn logs in to an account that has a profile.
func (a *App) SignIn(login, password string) *Person {
	a.t.Helper()
	tokens := a.Anyone().Post("/v1/auth/login", Map{"login": login, "password": password}).Is(http.StatusOK)
	if _, ok := a.product.(*server); !ok {
		return a.loadProfile(a.WithToken(tokens.Str("accessToken")))
	}
	account, err := a.Directory().Find(a.t.Context(), login)
	require.NoError(a.t, err)
	return a.loadProfile(a.As(account))
}

// SignInAgain gives a person who has been signed out a new token.
func (p *Person) SignInAgain() {
	a := p.app
	a.t.Helper()
	token := a.Anyone().Post("/v1/auth/login", Map{"login": p.Username, "password": Password}).Is(http.StatusOK).Str("accessToken")
	p.token = func() string { return token }
}

// As is the holder of an account in the local directory, who may have no
// profile yet. Their token follows the clock.
func (a *App) As(account directory.Account) *Person {
	var (
		mu     sync.Mutex
		token  string
		signed time.Time
	)
	p := a.Anyone()
	p.ID, p.Username, p.Email = account.ID, account.Login, account.Email
	p.token = func() string {
		mu.Lock()
		defer mu.Unlock()
		if now := a.Now(); now.Sub(signed).Abs() > time.Minute {
			var err error
			token, err = a.Directory().AccessToken(account)
			require.NoError(a.t, err)
			signed = now
		}
		return token
	}
	return p
}

func (a *App) loadProfile(p *Person, events ...string) *Person {
	a.t.Helper()
	me := p.Get("/v1/me").Is(http.StatusOK, events...)
	p.ID, p.Username, p.Email = me.Str("id"), me.Str("username"), me.Str("email")
	if p.Username != operatorName {
		a.mu.Lock()
		defer a.mu.Unlock()
		a.people = append(a.people, p)
	}
	return p
}

// The operator is the platform admin that the settings name. Fixtures add
// members through them, which is one request where an invite takes two and a mail.
const operatorName = "operator"

func (a *App) signInOperator() *Person {
	a.t.Helper()
	if Engine() != Rehearsal {
		return a.register(operatorName, rehearsal.AdminEmail)
	}
	stack.operatorMu.Lock()
	defer stack.operatorMu.Unlock()
	if stack.operator == nil {
		stack.operator = a.register(operatorName, rehearsal.AdminEmail)
	}
	operator := *stack.operator
	operator.app = a
	return &operator
}

// PlatformAdmin makes a person who is a platform admin.
func (a *App) PlatformAdmin(name string) *Person {
	a.t.Helper()
	p := a.Person(name)
	a.SetPlatformRole(p, "admin")
	return p
}

// SetPlatformRole changes someone's platform role.
func (a *App) SetPlatformRole(p *Person, role string) {
	a.t.Helper()
	a.operator().Patch("/v1/admin/users/"+p.ID, Map{"platformRole": role}).Is(http.StatusOK, a.ownEvents(operatorName, "user.role_changed")...)
}
