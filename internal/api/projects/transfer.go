package projects

import (
	"context"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/rest"
	"github.com/signoff-pm/signoff/internal/rest/people"
	"github.com/signoff-pm/signoff/internal/rules"
	"github.com/signoff-pm/signoff/internal/store"
)

// Transfer names a project's next owner.
type Transfer struct {
	User string `json:"user" format:"person"`
}

// prefetchOwner begins the lookup of the person.
func prefetchOwner(c *rest.Call, in *Transfer) store.Source { return store.Lookup(c.Scope, in.User) }

func transfer(ctx context.Context, c *rest.Call, in *Transfer) (*Project, error) {
	found, err := people.InOrg(ctx, c, "body.user", in.User)
	if err != nil {
		return nil, err
	}
	switch successor := found[0]; {
	case c.Project.OwnedBy(successor.Member):
	case !successor.MayOwnProject():
		return nil, domain.ErrInvalid.At("body.user", "is read-only or an API key, and cannot own a project")
	default:
		rules.Transfer(c.Store, c.Project, successor.Member, &c.User.Person)
	}
	return show(c), nil
}
