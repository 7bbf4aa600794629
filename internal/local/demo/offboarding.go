package demo

import (
	"net/http"
	"strings"

	"github.com/signoff-pm/signoff/internal/cli/client"
)

// offboardContractor has an admin make a key, lose a laptop, move to a private address and delete their
// account. Ann then turns the key back on, which ends the secret that the contractor knew.
func (p *play) offboardContractor() {
	// A deleted account's username stays reserved, so a run that starts afresh needs another.
	username := "omar" + strings.TrimPrefix(p.Org, firstSlug)
	omar, atHome := person{username: username, fullName: "Omar Said", orgRole: "admin"}, person{username: username + ".home"}
	asOmar, asAnn := p.join(omar), p.as[ann.username]
	key := must(asOmar.CreateAPIKey(p.ctx, p.org(), "Deploy bot"))

	check(asOmar.SignOutEverywhere(p.ctx))
	_, err := client.Get[client.Person](p.ctx, asOmar, "/v1/me")
	expect("whether the lost laptop is refused", client.Refused(err, http.StatusUnauthorized, ""), true)
	asOmar = p.signIn(omar)

	check(asOmar.RequestEmail(p.ctx, atHome.email(), Password))
	check(asOmar.ConfirmEmail(p.ctx, p.awaitCode(atHome)))
	check(asOmar.DeleteAccount(p.ctx, Password))

	reenabled := must(asAnn.TurnOnAPIKey(p.ctx, p.org(), key.ID))
	must(p.api.TradeAPIKey(p.ctx, reenabled.Secret))
	must(asAnn.RotateAPIKey(p.ctx, p.org(), key.ID))
	_, err = p.api.TradeAPIKey(p.ctx, key.Secret)
	expect("whether the contractor's secret is refused", client.Refused(err, http.StatusUnauthorized, ""), true)
}
