package integrations

import (
	"cmp"
	"context"

	"github.com/signoff-pm/signoff/internal/access"
	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/platform/directory"
	"github.com/signoff-pm/signoff/internal/rest"
	"github.com/signoff-pm/signoff/internal/rest/people"
	"github.com/signoff-pm/signoff/internal/rules"
	"github.com/signoff-pm/signoff/internal/store"
)

// APIKey is the credential of a service account.
type APIKey struct {
	ID      string         `json:"id" example:"9b2f6c1e-3a47-4d0b-8c55-7e1d2f3a4b5c" doc:"Also the id of its user."`
	Name    string         `json:"name" example:"Deploy bot"`
	Role    domain.OrgRole `json:"role" enum:"admin,member,readonly" example:"member"`
	Active  bool           `json:"active" example:"true"`
	User    domain.Person  `json:"user" doc:"The service account. Name it to give it project roles."`
	Creator domain.Person  `json:"creator" doc:"It turns off when they stop being an admin."`
	Secret  rest.Secret    `json:"apiKey,omitempty" example:"signoff_…" doc:"Only in the first answer to its creation or rotation."`
	domain.Record
	AllowedActions []string `json:"allowedActions" example:"update,rotate,delete"`
}

// Actions returns all that AllowedActions can hold.
func (APIKey) Actions() access.Actions { return access.OnAPIKey }

// keyID names a service account, whose id is the directory's and need not be a UUID.
var keyID = &rest.Param{
	Name: "keyId", Doc: "The API key's id.", Example: rest.Formats["uuid"].Example,
	Parse: func(_ *rest.Call, raw string) (string, error) {
		if len(raw) > domain.MaxUserID {
			return "", domain.ErrNotFound
		}
		return raw, nil
	},
	Source: func(c *rest.Call, id string) store.Source { return store.FactsOf(id, c.Scope) },
	Found: func(c *rest.Call, id string) bool {
		c.Other = c.Store.Facts(id, c.Scope)
		member := domain.Value(c.Other.Member)
		c.SetVersion(member.Version)
		return member.Key != nil
	},
}

func showKey(c *rest.Call, member *domain.Member) *APIKey {
	return &APIKey{
		ID: member.User.ID, Name: member.Key.Name, Role: member.Role, Active: member.Key.On(c.Org),
		User: member.User, Creator: member.Key.Creator.Person, Record: member.Record, AllowedActions: access.OnAPIKey.Allowed(c.Facts),
	}
}

// NewAPIKey describes an API key to create.
type NewAPIKey struct {
	Name string         `json:"name" format:"line" example:"Deploy bot"`
	Role domain.OrgRole `json:"role,omitempty" enum:"admin,member,readonly" default:"member"`
}

// serviceAccount is kept when the handler runs again, so that a retry makes no second one.
type serviceAccount struct {
	credential domain.Credential
	accountID  string
}

func createKey(ctx context.Context, c *rest.Call, in *NewAPIKey) (*APIKey, error) {
	made := rest.RetryState[serviceAccount](c)
	if made.accountID == "" {
		made.credential = domain.NewCredential()
		account, err := c.Server.Directory.Create(ctx, directory.NewAccount{Login: made.credential.Login(), Password: made.credential.Secret})
		if err != nil {
			return nil, people.Refusal(err)
		}
		made.accountID = account.ID
	}
	user := &domain.User{
		Person: domain.Person{ID: made.accountID, Username: made.credential.Username()}, Record: domain.NewRecord(c.Now),
		Login: made.credential.Login(), FullName: &in.Name, ServiceOrg: c.Org.Slug,
	}
	member := domain.NewMember(c.Org.Slug, user, cmp.Or(in.Role, domain.OrgMember), c.Now)
	member.Key = &domain.APIKey{Name: in.Name, Switch: domain.Switch{Active: true, Creator: c.Org.GrantBy(c.User.Person, domain.OrgAdmin)}}
	c.Store.CreateUser(user)
	store.Members.Put(c.Store, member)
	emitKey(c, domain.APIKeyCreated, member, nil)
	c.Created(user.ID)

	key := showKey(c, member)
	key.Secret = rest.Secret(made.credential.APIKey())
	return key, nil
}

func listKeys(c *rest.Call, _ *rest.Paging) rest.Listing[domain.Member, APIKey] {
	return rest.Listing[domain.Member, APIKey]{
		From: store.MembersByName(c.Scope.Org, domain.ServiceUsernamePrefix),
		Keep: func(member *domain.Member) bool { return member.Key != nil },
		Show: func(member *domain.Member) *APIKey { return showKey(c, member) },
	}
}

func getKey(_ context.Context, c *rest.Call, _ *rest.None) (*APIKey, error) {
	return showKey(c, c.Other.Member), nil
}

// APIKeyPatch edits an API key.
type APIKeyPatch struct {
	Name   *string         `json:"name,omitempty" format:"line" example:"Deploy bot"`
	Role   *domain.OrgRole `json:"role,omitempty" enum:"admin,member,readonly" example:"member"`
	Active *bool           `json:"active,omitempty"`
}

func updateKey(ctx context.Context, c *rest.Call, in *APIKeyPatch) (*APIKey, error) {
	member, user := c.Other.Member, c.Other.User
	role := member.Role
	var changes domain.Changes
	domain.Set(&changes, "name", &member.Key.Name, in.Name)
	domain.Set(&changes, "role", &role, in.Role)
	tookOver, err := setActive(ctx, c, &member.Key.Switch, &changes, in.Active)
	if err != nil || len(changes) == 0 {
		return showKey(c, member), err
	}
	if changes.Has("name") {
		member.FullName, user.FullName = in.Name, in.Name
		user.Touch(c.Now)
		store.Users.Put(c.Store, user)
	}
	if changes.Has("role") {
		rules.NoteOrgAccessChange(c.Store, c.Org, user.ID)
	}
	member.SetRole(role)
	member.Touch(c.Now)
	store.Members.Put(c.Store, member)
	emitKey(c, domain.APIKeyUpdated, member, changes)
	if tookOver { // its former creator knows the secret
		return replaceSecret(ctx, c)
	}
	return showKey(c, member), nil
}

func removeKey(_ context.Context, c *rest.Call, _ *rest.None) (*rest.None, error) {
	emitKey(c, domain.APIKeyDeleted, c.Other.Member, nil)
	return nil, rules.RemoveMember(c.Store, c.Org, c.Other.Member)
}

func emitKey(c *rest.Call, kind domain.EventType, member *domain.Member, changes domain.Changes) {
	c.Emit(kind, member.User.ID, domain.EventData{Name: member.Key.Name, Role: string(member.Role), Changes: changes})
}
