package rest

import (
	"context"
	"errors"
	"strings"

	"github.com/signoff-pm/signoff/internal/access"
	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/rules"
	"github.com/signoff-pm/signoff/internal/store"
)

// named is something in the URL: what to fetch, and how to take it into the facts.
type named struct {
	source store.Source
	take   func() (found bool)
}

// load reads in one batch the caller's standing, all that the URL names and
// whatever the handler asked for ahead. It gives every 404.
func (c *Call) load(ctx context.Context, ahead store.Source) error {
	if c.route.Public() {
		c.Facts = &access.Facts{}
		if c.Store != nil {
			c.Now = c.Store.Now
		}
		return nil
	}
	things := c.things()
	sources := store.Sources{store.FactsOf(c.Identity.Subject, c.Scope), ahead}
	for _, thing := range things {
		sources = append(sources, thing.source)
	}
	if c.retryKey != "" {
		sources = append(sources, store.ReplayOf(c.Identity.Subject, c.retryKey))
	}
	if c.Params.User != "" && !c.userIsListed() {
		sources = append(sources, store.Lookup(c.Scope, c.Params.User))
	}
	if err := c.Store.Load(ctx, sources); err != nil {
		return err
	}
	c.Facts = c.Store.Facts(c.Identity.Subject, c.Scope)
	if err := c.checkAccount(ctx); err != nil {
		return err
	}
	if !c.findScope(len(things) > 0) {
		return domain.ErrNotFound
	}
	for _, thing := range things {
		if !thing.take() {
			return domain.ErrNotFound
		}
	}
	if c.Task != nil {
		if err := c.catchUpOnTask(ctx); err != nil {
			return err
		}
	}
	err := c.findUser(ctx)
	if errors.Is(err, domain.ErrNotFound) && c.Project != nil && !access.ReadAsProjectMember.Who.Includes(c.Facts) {
		// Or the choice of refusal would tell who is a member or an assignee.
		return c.route.Action.Who.Refusal()
	}
	return err
}

// checkAccount refuses a valid token whose account cannot act.
func (c *Call) checkAccount(ctx context.Context) error {
	if c.User == nil {
		if strings.HasPrefix(c.Identity.Login, domain.ServiceLoginPrefix) {
			return domain.ErrUnauthenticated
		}
		if c.route.Action.Effect == access.SignsIn {
			return nil
		}
		return domain.ErrProfileRequired
	}
	c.PlatformAdmin = c.User.PlatformRole(c.Server.AdminEmails) == domain.PlatformAdmin
	c.version = c.User.Version
	if c.route.Path == SettingsPath {
		c.version = c.User.SettingsVersion()
	}
	if !c.User.Service() {
		return nil
	}
	live, err := rules.KeyIsOn(ctx, c.Store, c.User.ServiceOrg, c.User.ID)
	if err == nil && !live {
		return domain.ErrUnauthenticated.Saying("This API key was turned off or deleted.")
	}
	return err
}

// findScope hides an organization from everyone outside it. Platform admins see
// the organization itself and its members, and nothing in it.
func (c *Call) findScope(namesMore bool) bool {
	if c.Scope.Org == "" {
		return true
	}
	restores := c.route.Action.Restores
	switch {
	case c.Org == nil || (c.Org.Deleted() && (!restores || c.Scope.Project != "")):
		return false
	case c.Member == nil && (!c.PlatformAdmin || namesMore || c.Scope.Project != ""):
		return false
	case c.Scope.Project == "":
		c.version = c.Org.Version
		return true
	case c.Project == nil || (c.Project.Deleted() && !restores):
		return false
	case strings.HasSuffix(c.route.Path, "/workflow"):
		c.version = c.Project.Workflow.Version
	default:
		c.version = c.Project.Version
	}
	return true
}

// things lists what the URL names within its scope, outermost first.
func (c *Call) things() []named {
	var things []named
	p, org := c.Params, c.Scope.Org
	if p.Phase != "" || p.Collection != "" {
		things = append(things, thing(c, store.Section(c.Scope, c.Place()), func(v *domain.Section) { c.Section = v }))
	}
	if p.Number != 0 {
		things = append(things, thing(c, store.Task(c.Scope, p.Number), func(v *domain.Task) { c.Task = v }))
	}
	if p.Report != "" {
		things = append(things, thing(c, store.Report(c.Scope, p.Number, p.Report), func(v *domain.Report) { c.Report = v }))
	}
	if p.Comment != "" {
		things = append(things, thing(c, store.Comment(c.Thread(), p.Comment), func(v *domain.Comment) { c.Comment = v }))
	}
	if p.Group != "" {
		things = append(things, thing(c, store.Group(org, p.Group), func(v *domain.Group) { c.Group = v }))
	}
	if p.Invite != "" {
		things = append(things, thing(c, store.Invite(org, p.Invite), func(v *domain.Invite) { c.Invite = v }))
	}
	if p.Webhook != "" {
		things = append(things, thing(c, store.Webhook(org, p.Webhook), func(v *domain.Webhook) { c.Webhook = v }))
	}
	if p.Delivery != "" {
		things = append(things, thing(c, store.Delivery(org, p.Webhook, p.Delivery), func(*domain.Delivery) {}))
	}
	if p.Key != "" {
		things = append(things, named{store.FactsOf(p.Key, c.Scope), func() bool {
			c.Other = c.Store.Facts(p.Key, c.Scope)
			c.version = domain.Value(c.Other.Member).Version
			return domain.Value(c.Other.Member).Key != nil
		}})
	}
	return things
}

func thing[T any](c *Call, ref store.Ref[T], keep func(*T)) named {
	return named{ref, func() bool {
		value := ref.In(c.Store)
		if value == nil {
			return false
		}
		keep(value)
		c.version = versionOf(value)
		return true
	}}
}

// versionOf returns the version of a stored thing or an answer, zero if it has none.
func versionOf[T any](value T) int {
	if versioned, ok := any(value).(interface{ CurrentVersion() int }); ok {
		return versioned.CurrentVersion()
	}
	return 0
}
