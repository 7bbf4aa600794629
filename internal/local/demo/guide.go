package demo

import (
	"fmt"
	"io"
	"text/tabwriter"
)

// printGuide says where to look and how to sign in.
func (p *play) printGuide(out io.Writer, withApp bool) error {
	w := tabwriter.NewWriter(out, 0, 0, 2, ' ', 0)
	if withApp {
		fmt.Fprintf(w, "\nWeb app\t%s", p.api.URL)
	}
	fmt.Fprintf(w, "\nAPI docs\t%s/docs\nInbox\t%[1]s/_dev/inbox\n", p.api.URL)
	fmt.Fprintf(w, "\nLogins in the organization %s, all with the password %s:\n", p.Org, Password)
	for _, who := range everyone {
		fmt.Fprintf(w, "  %s\t%s\n", who.username, who.note)
	}

	fmt.Fprintf(w, "\nSign in:\n  curl %s/v1/auth/login -H 'Content-Type: application/json' -d '{\"login\":%q,\"password\":%q}'\n",
		p.api.URL, ann.username, Password)
	// Someone may have changed Ann's password since, which is no reason to stop the server.
	if tokens, err := p.api.Login(p.ctx, ann.username, Password); err == nil {
		fmt.Fprintf(w, "\nOr see the board now, with a token that is good for an hour:\n  curl %s%s -H 'Authorization: Bearer %s'\n",
			p.api.URL, p.board().Sub("board"), tokens.AccessToken)
	}
	fmt.Fprintln(w, "\nPress Ctrl-C to stop.")
	return w.Flush()
}
