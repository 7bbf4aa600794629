package smoke

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"regexp"

	"github.com/signoff-pm/signoff/internal/cli/client"
)

var assetInPage = regexp.MustCompile(`(?:src|href)="(/assets/[^"]+)"`)

// webApp checks the app if the deployment has one. Without it / is a 404 on AWS, and a small page locally.
func (r *run) webApp(ctx context.Context, api client.Client) {
	page, err := api.Send(ctx, http.MethodGet, "/", nil, nil, http.StatusOK)
	assets := assetInPage.FindAllSubmatch(page.Body, -1)
	if client.Refused(err, http.StatusNotFound, "") || (err == nil && len(assets) == 0) {
		fmt.Fprintln(r.out, "none  web app: this deployment does not serve it")
		return
	}
	if err == nil && page.Header.Get("Content-Security-Policy") == "" {
		err = errors.New("its page has no content security policy")
	}
	for _, asset := range assets {
		// Go asks for gzip and unpacks it, so this also shows that the gateway passes on binary bodies.
		_, failure := api.Send(ctx, http.MethodGet, client.Path(asset[1]), nil, nil, http.StatusOK)
		err = errors.Join(err, failure)
	}
	r.report("web app and its files", err)
}
