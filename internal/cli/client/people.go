package client

import (
	"context"
	"net/http"
)

// Person is how anyone is shown.
type Person struct {
	ID       string `json:"id"`
	Username string `json:"username"`
}

// Account is what it takes to sign up. Accepting an invite takes no email, and
// nothing at all if the account exists.
type Account struct {
	Username string `json:"username,omitempty"`
	Email    string `json:"email,omitempty"`
	Password string `json:"password,omitempty"`
	FullName string `json:"fullName,omitempty"`
}

// Tokens are the result of signing in.
type Tokens struct {
	AccessToken  string `json:"accessToken"`
	RefreshToken string `json:"refreshToken"`
}

// Invite is what the holder of an invite's link may see.
type Invite struct {
	Email         string `json:"email"`
	Role          string `json:"role"`
	AccountExists bool   `json:"accountExists"`
}

// Member is someone's place in an organization or a project.
type Member struct {
	User Person `json:"user"`
	Role string `json:"role"`
}

// Mail is a message that signoff serve has kept.
type Mail struct {
	To      string            `json:"to"`
	Subject string            `json:"subject"`
	Text    string            `json:"text"`
	HTML    string            `json:"html"`
	Headers map[string]string `json:"headers"`
}

// SignUp makes an account, which gets a code by mail.
func (c Client) SignUp(ctx context.Context, account Account) error {
	return post(ctx, c, "/v1/auth/signup", account, http.StatusCreated)
}

// ResendCode mails an unconfirmed account a new code.
func (c Client) ResendCode(ctx context.Context, username string) error {
	return post(ctx, c, "/v1/auth/resend", struct {
		Username string `json:"username"`
	}{username}, http.StatusNoContent)
}

// Confirm finishes a sign-up.
func (c Client) Confirm(ctx context.Context, username, code string) error {
	return post(ctx, c, "/v1/auth/confirm", struct {
		Username string `json:"username"`
		Code     string `json:"code"`
	}{username, code}, http.StatusNoContent)
}

// Login trades a password for tokens.
func (c Client) Login(ctx context.Context, login, password string) (Tokens, error) {
	return call[Tokens](ctx, c, http.MethodPost, "/v1/auth/login", struct {
		Login    string `json:"login"`
		Password string `json:"password"`
	}{login, password}, http.StatusOK)
}

// Logout ends a refresh token.
func (c Client) Logout(ctx context.Context, refreshToken string) error {
	return post(ctx, c, "/v1/auth/logout", struct {
		RefreshToken string `json:"refreshToken"`
	}{refreshToken}, http.StatusNoContent)
}

// SetPlatformRole changes what someone may do across organizations.
func (c Client) SetPlatformRole(ctx context.Context, user, role string) error {
	_, err := call[none](ctx, c, http.MethodPatch, Path("/v1/admin/users").Sub(user), struct {
		PlatformRole string `json:"platformRole"`
	}{role}, http.StatusOK)
	return err
}

// CreateOrg makes an organization that the caller owns.
func (c Client) CreateOrg(ctx context.Context, slug, name string) error {
	return post(ctx, c, "/v1/orgs", struct {
		Slug string `json:"slug"`
		Name string `json:"name"`
	}{slug, name}, http.StatusCreated)
}

// Invite mails an address a link to join an organization.
func (c Client) Invite(ctx context.Context, org Path, email, role string) error {
	return post(ctx, c, org.Sub("invites"), struct {
		Email string `json:"email"`
		Role  string `json:"role"`
	}{email, role}, http.StatusCreated)
}

// FindInvite reads an invite by the token in its link.
func (c Client) FindInvite(ctx context.Context, token string) (Invite, error) {
	return Get[Invite](ctx, c, Path("/v1/invites").Sub(token))
}

// AcceptInvite joins the organization, making the account if there is none.
func (c Client) AcceptInvite(ctx context.Context, token string, account Account) (Member, error) {
	return call[Member](ctx, c, http.MethodPost, Path("/v1/invites").Sub(token, "accept"), account, http.StatusOK)
}

// CreateGroup makes a group of an organization's members.
func (c Client) CreateGroup(ctx context.Context, org Path, name string, members ...string) (Resource, error) {
	return create[Resource](ctx, c, org.Sub("groups"), struct {
		Name    string   `json:"name"`
		Members []string `json:"members"`
	}{name, members})
}

// Mail returns what signoff serve has kept for an address, newest first.
func (c Client) Mail(ctx context.Context, to string) ([]Mail, error) {
	return List[Mail](ctx, c, Path("/_dev/mail").With("to", to))
}
