package main

import (
	"net/url"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/signoff-pm/signoff/internal/platform/settings"
)

func TestThePoolMatchesTheProductsRules(t *testing.T) {
	in := bare(t).stage
	pool := only(t, in, "AWS::Cognito::UserPool")
	has(t, pool, map[string]string{
		"AliasAttributes":             `["email"]`,
		"AutoVerifiedAttributes":      `["email"]`,
		"UsernameConfiguration":       `{"CaseSensitive": false}`,
		"AdminCreateUserConfig":       `{"AllowAdminCreateUserOnly": false}`,
		"UserAttributeUpdateSettings": `{"AttributesRequireVerificationBeforeUpdate": ["email"]}`,
		"IssuerConfiguration":         `{"Type": "ORIGINAL"}`,
		"Policies": `{"PasswordPolicy": {"MinimumLength": 10,
			"RequireLowercase": false, "RequireUppercase": false, "RequireNumbers": false, "RequireSymbols": false}}`,
	})
	assert.NotContains(t, pool.Properties, "Schema", "the accounts behind API keys have no email")
	assert.NotContains(t, pool.Properties, "LambdaConfig")

	client := only(t, in, "AWS::Cognito::UserPoolClient")
	has(t, client, map[string]string{
		"ExplicitAuthFlows":               `["ALLOW_USER_PASSWORD_AUTH", "ALLOW_REFRESH_TOKEN_AUTH"]`,
		"PreventUserExistenceErrors":      `"ENABLED"`,
		"EnableTokenRevocation":           `true`,
		"AccessTokenValidity":             `60`,
		"TokenValidityUnits":              `{"AccessToken": "minutes", "IdToken": "minutes", "RefreshToken": "minutes"}`,
		"AllowedOAuthFlowsUserPoolClient": `false`,
	})
	for _, absent := range []string{"AllowedOAuthFlows", "CallbackURLs", "RefreshTokenRotation", "GenerateSecret"} {
		assert.NotContains(t, client.Properties, absent)
	}
}

func TestThePoolSendsThroughTheVerifiedIdentity(t *testing.T) {
	for identity, synthesized := range map[string]stacks{"signoff@example.com": bare(t), "acme.test": full(t)} {
		has(t, only(t, synthesized.sender, "AWS::SES::EmailIdentity"), map[string]string{"EmailIdentity": `"` + identity + `"`})
		sending := string(only(t, synthesized.stage, "AWS::Cognito::UserPool").Properties["EmailConfiguration"])
		assert.Contains(t, sending, `"DEVELOPER"`)
		assert.Contains(t, sending, `:identity/`+identity+`"`)
		assert.Contains(t, sending, synthesized.stage.IDs("AWS::SES::ConfigurationSet")[0])
	}
	assert.Len(t, full(t).sender.Outputs, 3, "a domain's DKIM records")
	has(t, only(t, bare(t).stage, "AWS::SES::ConfigurationSet"), map[string]string{
		"SuppressionOptions": `{"SuppressedReasons": ["BOUNCE", "COMPLAINT"]}`,
	})
}

func TestSingleSignOn(t *testing.T) {
	in := full(t).stage
	provider := only(t, in, "AWS::Cognito::UserPoolIdentityProvider")
	has(t, provider, map[string]string{
		"ProviderName":     `"Acme"`,
		"ProviderType":     `"OIDC"`,
		"AttributeMapping": `{"email": "email", "email_verified": "email_verified", "name": "name", "nickname": "preferred_username"}`,
		"ProviderDetails": `{
			"client_id": "signoff", "client_secret": "{{resolve:secretsmanager:signoff/sso:SecretString:::}}",
			"oidc_issuer": "https://login.acme.test", "authorize_scopes": "openid email profile", "attributes_request_method": "GET"}`,
	})
	has(t, in.Resources[publicClient(t, in)], map[string]string{
		"AllowedOAuthFlows": `["code"]`,
		"CallbackURLs":      `["https://app.acme.test/auth/callback", "https://api.acme.test/auth/callback"]`,
		// A reference, so that the provider is created before the client.
		"SupportedIdentityProviders": `[{"Ref": "` + in.IDs(provider.Type)[0] + `"}]`,
	})
	has(t, only(t, in, "AWS::Cognito::UserPoolDomain"), map[string]string{"ManagedLoginVersion": `2`})
	has(t, only(t, in, "AWS::Cognito::ManagedLoginBranding"), map[string]string{"UseCognitoProvidedValues": `true`})

	variables := environments(t, in)
	assert.Equal(t, "true", variables["users"][settings.SSOAutoProvision])
	assert.Equal(t, "acme.test", variables["users"][settings.SSOEmailDomains])
	assert.Equal(t, "Acme", variables["auth"][settings.SSOName])
	start, err := url.Parse(variables["auth"][settings.SSOURL])
	require.NoError(t, err)
	assert.Equal(t, in.IDs("AWS::Cognito::UserPoolDomain")[0]+".auth.us-east-1.amazoncognito.com", start.Host)
	assert.Equal(t, "/oauth2/authorize", start.Path)
	assert.Equal(t, url.Values{
		"client_id": {publicClient(t, in)}, "identity_provider": {"Acme"}, "response_type": {"code"},
		"redirect_uri": {"https://app.acme.test/auth/callback"}, "scope": {"openid email profile"},
	}, start.Query())
}

func TestADisabledProviderStaysButIsNotOffered(t *testing.T) {
	in := paused(t).stage
	only(t, in, "AWS::Cognito::UserPoolIdentityProvider")
	has(t, in.Resources[publicClient(t, in)], map[string]string{
		"SupportedIdentityProviders": `["COGNITO"]`, "AllowedOAuthFlowsUserPoolClient": `false`,
	})
	assert.NotContains(t, environments(t, in)["auth"], settings.SSOName)
	assert.NotContains(t, environments(t, in)["users"], settings.SSOAutoProvision)
}

func TestNoProviderWithoutItsSettings(t *testing.T) {
	in := bare(t).stage
	assert.Empty(t, in.IDs("AWS::Cognito::UserPoolIdentityProvider"))
	assert.Empty(t, in.IDs("AWS::Cognito::UserPoolDomain"))
	assert.NotContains(t, environments(t, in)["auth"], settings.SSOName)
}
