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
