package client

import (
	"context"
	"net/http"
)

// Mail is a message that signoff serve has kept.
type Mail struct {
	To      string            `json:"to"`
	Subject string            `json:"subject"`
	Text    string            `json:"text"`
	HTML    string            `json:"html"`
	Headers map[string]string `json:"headers"`
}

// Mail returns what signoff serve has kept for an address, newest first.
func (c Client) Mail(ctx context.Context, to string) ([]Mail, error) {
	return List[Mail](ctx, c, Path("/_dev/mail").With("to", to))
}

// ChooseDigest has the caller get a daily digest, by the clock of a time zone.
func (c Client) ChooseDigest(ctx context.Context, timezone string) error {
	_, err := call[none](ctx, c, http.MethodPatch, "/v1/me", struct {
		Timezone string `json:"timezone"`
	}{timezone}, http.StatusOK)
	if err == nil {
		_, err = call[none](ctx, c, http.MethodPatch, "/v1/me/notification-settings", struct {
			Digest string `json:"digest"`
		}{"daily"}, http.StatusOK)
	}
	return err
}

// SendDigests has signoff serve send every digest that waits.
func (c Client) SendDigests(ctx context.Context) error {
	return post(ctx, c, "/_dev/digests", none{}, http.StatusSeeOther)
}
