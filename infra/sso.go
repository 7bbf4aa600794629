package main

import (
	"net/url"

	"github.com/aws/aws-cdk-go/awscdk/v2"
	"github.com/aws/aws-cdk-go/awscdk/v2/awscognito"
	"github.com/aws/jsii-runtime-go"

	"github.com/signoff-pm/signoff/infra/config"
)

// offerProvider declares the OpenID Connect provider and, if it is enabled, lets
// the client use it. A disabled provider stays, so that its people can come back.
func (s *stage) offerProvider(client *awscognito.UserPoolClientOptions) {
	claim := func(name string) awscognito.ProviderAttribute { return awscognito.ProviderAttribute_Other(&name) }
	provider := awscognito.NewUserPoolIdentityProviderOidc(s.stack, jsii.String("Provider"), &awscognito.UserPoolIdentityProviderOidcProps{
		UserPool:  s.pool,
		Name:      &s.config.SSOName,
		IssuerUrl: &s.config.SSOIssuerURL,
		ClientId:  &s.config.SSOClientID,
		// This is a reference that CloudFormation follows. The template never holds the secret.
		ClientSecret: awscdk.SecretValue_SecretsManager(&s.config.SSOSecretName, nil).UnsafeUnwrap(),
		Scopes:       jsii.Strings("openid", "email", "profile"),
		AttributeMapping: &awscognito.AttributeMapping{
			Email: claim("email"), EmailVerified: claim("email_verified"), Fullname: claim("name"),
			Nickname: claim("preferred_username"),
		},
	})
	if !s.config.OffersSSO() {
		return
	}
	// Passwords go through the API, which limits guesses, so managed login offers only the provider.
	client.SupportedIdentityProviders = &[]awscognito.UserPoolClientIdentityProvider{
		awscognito.UserPoolClientIdentityProvider_Custom(provider.ProviderName()),
	}
	client.DisableOAuth = nil
	client.OAuth = &awscognito.OAuthSettings{
		Flows:        &awscognito.OAuthFlows{AuthorizationCodeGrant: jsii.Bool(true)},
		Scopes:       &[]awscognito.OAuthScope{awscognito.OAuthScope_OPENID(), awscognito.OAuthScope_EMAIL(), awscognito.OAuthScope_PROFILE()},
		CallbackUrls: jsii.Strings(s.withWebApp([]string{s.config.SSOCallbackURL}, config.CallbackPath)...),
		LogoutUrls:   jsii.Strings(s.withWebApp([]string{s.config.AppURL}, "")...),
	}
}

func (s *stage) declareManagedLogin() {
	// A prefix is unique in its region across all of AWS, hence the account.
	domain := s.pool.AddDomain(jsii.String("Domain"), &awscognito.UserPoolDomainOptions{
		CognitoDomain:       &awscognito.CognitoDomainOptions{DomainPrefix: s.name("-" + *awscdk.Aws_ACCOUNT_ID())},
		ManagedLoginVersion: awscognito.ManagedLoginVersion_NEWER_MANAGED_LOGIN,
	})
	// Without a style, managed login shows no pages.
	awscognito.NewCfnManagedLoginBranding(s.stack, jsii.String("LoginStyle"), &awscognito.CfnManagedLoginBrandingProps{
		UserPoolId: s.pool.UserPoolId(), ClientId: s.client.UserPoolClientId(), UseCognitoProvidedValues: true,
	})

	base := *domain.BaseUrl(nil)
	output(s.stack, "SsoRedirectUri", "Register this redirect URI at the provider", base+"/oauth2/idpresponse")
	if !s.config.OffersSSO() {
		return
	}
	s.ssoURL = base + "/oauth2/authorize?identity_provider=" + url.QueryEscape(s.config.SSOName) + "&redirect_uri=" + s.escapedCallbackURL() +
		"&response_type=code&scope=openid+email+profile&client_id=" + *s.client.UserPoolClientId()
	output(s.stack, "SsoUrl", "Starts single sign-on", s.ssoURL)
	output(s.stack, "SsoTokenUrl", "Where the frontend trades the code for tokens", base+"/oauth2/token")
}

func (s *stage) escapedCallbackURL() string {
	if s.config.SSOCallbackURL != "" {
		return url.QueryEscape(s.config.SSOCallbackURL)
	}
	// The host is known only at deployment, where nothing can escape it. It needs no escaping.
	return url.QueryEscape("https://") + gatewayHost(s.api.ApiId()) + url.QueryEscape(config.CallbackPath)
}
