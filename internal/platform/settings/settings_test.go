package settings_test

import (
	"net/mail"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/signoff-pm/signoff/internal/platform/settings"
)

// sample reads the sample settings, with some NAME=value lines on top.
func sample(t *testing.T, lines ...string) *settings.Reader {
	file, err := os.ReadFile("../../../testdata/function.env")
	require.NoError(t, err)
	env := map[string]string{}
	for _, line := range append(strings.Split(string(file), "\n"), lines...) {
		name, value, _ := strings.Cut(line, "=")
		env[name] = value
	}
	return settings.New(func(name string) string { return env[name] })
}

func askForAll(r *settings.Reader) error {
	for _, ask := range []func() string{r.Region, r.Table, r.UserPoolID, r.ClientID, r.Bus, r.ConfigurationSet, r.AppURL, r.APIURL, r.SocketURL, r.SocketEndpoint, r.FilesURL} {
		ask()
	}
	r.Sender()
	r.AdminEmails()
	r.SSO()
	r.AutoProvision()
	r.LoopbackWebhooks()
	return r.Err()
}

func TestTheSampleSettingsSuitEveryFunction(t *testing.T) {
	assert.NoError(t, askForAll(sample(t)))
}

func TestValuesAreTidied(t *testing.T) {
	r := sample(t, "SIGNOFF_ADMIN_EMAILS= Ann@Example.com ,bob@example.com,", "SIGNOFF_APP_URL=http://localhost:3000/app/",
		"SIGNOFF_SENDER=Acme <mail@example.com>", "SIGNOFF_SSO_NAME=Okta", "SIGNOFF_SSO_URL=https://id.example.com/?a=b", "SIGNOFF_SSO_AUTO_PROVISION=true")
	assert.Equal(t, []string{"ann@example.com", "bob@example.com"}, r.AdminEmails())
	assert.Equal(t, "http://localhost:3000/app", r.AppURL())
	assert.Equal(t, mail.Address{Name: "Acme", Address: "mail@example.com"}, r.Sender())
	name, url, ok := r.SSO()
	assert.True(t, ok)
	assert.Equal(t, "Okta https://id.example.com/?a=b", name+" "+url)
	assert.True(t, r.AutoProvision())
	assert.False(t, r.LoopbackWebhooks())
	assert.NoError(t, r.Err())
}

func TestEachFaultIsNamedOnce(t *testing.T) {
	r := sample(t, "SIGNOFF_TABLE=", "SIGNOFF_BUS=my bus", "SIGNOFF_APP_URL=app.example.com", "SIGNOFF_API_URL=https://api.example.com/?x",
		"SIGNOFF_SOCKET_URL=https://socket.example.com", "SIGNOFF_SENDER=", "SIGNOFF_ADMIN_EMAILS=ann@example.com;bob@example.com",
		"SIGNOFF_SSO_NAME=Okta", "SIGNOFF_LOOPBACK_WEBHOOKS=yes")
	r.UserPoolID()
	require.NoError(t, r.Err(), "only what was asked for counts")
	r.Table()
	assert.EqualError(t, askForAll(r), `SIGNOFF_TABLE is not set: it must be the DynamoDB table's name
SIGNOFF_BUS is "my bus": it must be the EventBridge bus's name, with no spaces
SIGNOFF_APP_URL is "app.example.com": it must be a URL that starts with https://
SIGNOFF_API_URL is "https://api.example.com/?x": it must be a URL with no query
SIGNOFF_SOCKET_URL is "https://socket.example.com": it must be a URL that starts with wss://
SIGNOFF_SENDER is not set: it must be an email address
SIGNOFF_ADMIN_EMAILS is "ann@example.com;bob@example.com": it must be email addresses separated by commas
SIGNOFF_SSO_URL is not set: it must be a URL that starts with https://
SIGNOFF_LOOPBACK_WEBHOOKS is "yes": it must be true or false`)
}
