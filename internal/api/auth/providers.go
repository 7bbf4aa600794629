package auth

import (
	"context"

	"github.com/signoff-pm/signoff/internal/rest"
)

func listProviders(_ context.Context, c *rest.Call, in *rest.Paging) (*rest.Page[rest.Provider], error) {
	// A deployment has at most one provider, so no cursor is ever given out.
	if _, err := c.Position(in.Cursor, ""); err != nil {
		return nil, err
	}
	return &rest.Page[rest.Provider]{Items: append([]rest.Provider{}, c.Server.Providers...)}, nil
}
