package domain

import (
	"crypto/rand"
	"encoding/base64"
	"net/url"
	"slices"
	"time"
)

// Webhook sends an organization's events to a URL.
type Webhook struct {
	Record
	Switch
	ID     string   `json:"id"`
	Org    string   `json:"org"`
	URL    string   `json:"url"`
	Events []string `json:"events"`
	Secret string   `json:"secret"` // whsec_ and base64, as Standard Webhooks has it
	// FormerSecrets sign beside Secret for a while, so that the receiver can change over.
	FormerSecrets []FormerSecret `json:"formerSecrets,omitempty"`
}

// FormerSecret is a webhook's secret that has been rotated out.
type FormerSecret struct {
	Secret string    `json:"secret"`
	Until  time.Time `json:"until"`
}

// Rotate gives the webhook a new secret, or its first.
func (w *Webhook) Rotate(now time.Time) {
	const secretBytes, maxFormer = 32, 4
	w.FormerSecrets = slices.DeleteFunc(w.FormerSecrets, func(former FormerSecret) bool { return !now.Before(former.Until) })
	if w.Secret != "" {
		w.FormerSecrets = append(w.FormerSecrets, FormerSecret{Secret: w.Secret, Until: now.Add(SecretOverlap)})
		w.FormerSecrets = w.FormerSecrets[max(0, len(w.FormerSecrets)-maxFormer):]
	}
	secret := make([]byte, secretBytes)
	_, _ = rand.Read(secret) // it never fails
	w.Secret = "whsec_" + base64.StdEncoding.EncodeToString(secret)
}

// Secrets returns all that sign a delivery now, the newest first.
func (w *Webhook) Secrets(now time.Time) []string {
	secrets := []string{w.Secret}
	for _, former := range slices.Backward(w.FormerSecrets) {
		if now.Before(former.Until) {
			secrets = append(secrets, former.Secret)
		}
	}
	return secrets
}

// Host names the webhook in events. The rest of its URL may hold a secret.
func (w *Webhook) Host() string {
	parsed, _ := url.Parse(w.URL) // checked when it came in
	return Value(parsed).Host
}

// Wants reports whether the webhook subscribes to a type of event.
func (w *Webhook) Wants(t EventType) bool { return slices.ContainsFunc(w.Events, t.Matches) }
