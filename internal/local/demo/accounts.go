package demo

import (
	"fmt"
	"net/http"
	"regexp"
	"slices"

	"golang.org/x/sync/errgroup"

	"github.com/signoff-pm/signoff/internal/cli/client"
)

var (
	codePattern   = regexp.MustCompile(`\b\d{6}\b`)
	invitePattern = regexp.MustCompile(`/invites/([\w.~-]+)`)
)

// signUp signs someone up, confirms the code in their mail and signs them in. It
// goes on from wherever an earlier run stopped.
func (p *play) signUp(who person) client.Client {
	err := p.api.SignUp(p.ctx, client.Account{
		Username: who.username, Email: who.email(), Password: Password, FullName: who.fullName,
	})
	if client.Refused(err, http.StatusConflict, "username_taken") {
		if _, err := p.api.Login(p.ctx, who.username, Password); !client.Refused(err, http.StatusForbidden, "") {
			return p.signIn(who)
		}
		err = p.api.ResendCode(p.ctx, who.username)
	}
	check(err)

	check(p.api.Confirm(p.ctx, who.username, p.awaitCode(who)))
	return p.signIn(who)
}

func (p *play) awaitCode(who person) (code string) {
	p.awaitMail(who, "with a code", func(m client.Mail) bool {
		code = codePattern.FindString(m.Text)
		return code != ""
	})
	return code
}

func (p *play) signIn(who person) client.Client {
	tokens, err := p.api.Login(p.ctx, who.username, Password)
	if client.Refused(err, http.StatusUnauthorized, "") {
		check(accountExists(who))
	}
	check(err)
	signedIn := p.api.As(tokens.AccessToken)
	expect("the username", must(client.Get[client.Person](p.ctx, signedIn, "/v1/me")).Username, who.username)
	return signedIn
}

// join has Ann invite someone, who follows the link in the mail and signs in.
func (p *play) join(who person) client.Client {
	check(p.as[ann.username].Invite(p.ctx, p.org(), who.email(), who.orgRole))

	var token string
	var invite client.Invite
	p.awaitMail(who, "with an invite", func(m client.Mail) bool {
		link := invitePattern.FindStringSubmatch(m.Text)
		if link == nil {
			return false
		}
		found, err := p.api.FindInvite(p.ctx, link[1])
		if client.Refused(err, http.StatusGone, "") || client.Refused(err, http.StatusNotFound, "") {
			return false // a link from an earlier run
		}
		token, invite = link[1], must(found, err)
		return true
	})

	var account client.Account
	if !invite.AccountExists {
		account = client.Account{Username: who.username, Password: Password, FullName: who.fullName}
	}
	member, err := p.api.AcceptInvite(p.ctx, token, account)
	if client.Refused(err, http.StatusConflict, "username_taken") {
		check(accountExists(who))
	}
	check(err)
	expect(who.username+"'s role", member.Role, who.orgRole)
	return p.signIn(who)
}

// addTeam brings in everyone else, side by side since hashing passwords takes most of the time.
func (p *play) addTeam() {
	others := slices.Concat(colleagues, []person{pat, quinn})
	clients := make([]client.Client, len(others))
	var group errgroup.Group
	for i, who := range others {
		enroll := p.join
		if who.orgRole == "" {
			enroll = p.signUp
		}
		group.Go(func() error { return attempt(func() { clients[i] = enroll(who) }) })
	}
	check(group.Wait())
	for i, who := range others {
		p.as[who.username] = clients[i]
	}
	check(p.as[pat.username].SetPlatformRole(p.ctx, quinn.username, "readonly"))
	check(p.as["carla"].Invite(p.ctx, p.org(), "noor@example.com", "member")) // stays pending
}

func accountExists(who person) error {
	return fmt.Errorf("the data folder already has an account named %s: play the demo in another folder", who.username)
}
