package main

import (
	"html"

	"github.com/aws/aws-cdk-go/awscdk/v2/awscognito"
	"github.com/aws/jsii-runtime-go"

	accounts "github.com/signoff-pm/signoff/internal/platform/directory"
)

func (s *stage) declareAccounts() {
	s.declarePool()

	// The public client stays under every setting: its sessions go on, and single sign-on needs it.
	options := clientOptions(!s.config.APIOnly())
	if s.config.SSOName != "" {
		s.offerProvider(options)
	}
	s.client = s.pool.AddClient(jsii.String("Client"), options)
	if s.config.SSOName != "" {
		s.declareManagedLogin()
	}
	if s.config.GuardsPool() {
		private := clientOptions(true)
		private.GenerateSecret = jsii.Bool(true)
		s.privateClient = s.pool.AddClient(jsii.String("PrivateClient"), private)
		s.declareTriggers()
	}

	output(s.stack, "UserPoolId", "The Cognito user pool", *s.pool.UserPoolId())
	output(s.stack, "ClientId", "The pool's public app client", *s.client.UserPoolClientId())
}

// clientOptions leaves nothing to CDK's and Cognito's defaults, which would allow the implicit grant,
// https://example.com, and passwords by SRP.
func clientOptions(passwords bool) *awscognito.UserPoolClientOptions {
	return &awscognito.UserPoolClientOptions{
		AuthFlows:                  &awscognito.AuthFlow{UserPassword: &passwords},
		DisableOAuth:               jsii.Bool(true),
		PreventUserExistenceErrors: jsii.Bool(true),
		EnableTokenRevocation:      jsii.Bool(true),
		// The gateway never asks whether a token was revoked, so tokens are short.
		AccessTokenValidity:        minutes(60),
		IdTokenValidity:            minutes(60),
		RefreshTokenValidity:       minutes(accounts.SessionLife.Minutes()),
		SupportedIdentityProviders: &[]awscognito.UserPoolClientIdentityProvider{awscognito.UserPoolClientIdentityProvider_COGNITO()},
	}
}

func (s *stage) clients() []awscognito.IUserPoolClient {
	if s.privateClient == nil {
		return []awscognito.IUserPoolClient{s.client}
	}
	return []awscognito.IUserPoolClient{s.client, s.privateClient}
}

// declarePool holds choices that Cognito never lets a pool change: the alias,
// the case of names, and that no attribute is required. The accounts behind API
// keys have no email.
func (s *stage) declarePool() {
	sender := &awscognito.UserPoolSESOptions{
		FromEmail: &s.config.Sender, FromName: jsii.String("Signoff"),
		SesRegion: s.stack.Region(), ConfigurationSetName: s.mail.ConfigurationSetName(),
	}
	if s.config.SenderIdentity != s.config.Sender {
		sender.SesVerifiedDomain = &s.config.SenderIdentity
	}
	no, yes := jsii.Bool(false), jsii.Bool(true)
	s.pool = awscognito.NewUserPool(s.stack, jsii.String("Pool"), &awscognito.UserPoolProps{
		UserPoolName:        s.name(""),
		FeaturePlan:         awscognito.FeaturePlan_ESSENTIALS, // the least that has managed login
		SelfSignUpEnabled:   yes,
		SignInAliases:       &awscognito.SignInAliases{Username: yes, Email: yes},
		SignInCaseSensitive: no,
		AutoVerify:          &awscognito.AutoVerifiedAttrs{Email: yes},
		KeepOriginal:        &awscognito.KeepOriginalAttrs{Email: yes},
		AccountRecovery:     awscognito.AccountRecovery_EMAIL_ONLY,
		PasswordPolicy: &awscognito.PasswordPolicy{
			MinLength: jsii.Number(10), RequireLowercase: no, RequireUppercase: no, RequireDigits: no, RequireSymbols: no,
		},
		Email: awscognito.UserPoolEmail_WithSES(sender),
		// Cognito sends this one text to confirm an account and to reset a password.
		UserVerification: &awscognito.UserVerificationConfig{
			EmailStyle:   awscognito.VerificationEmailStyle_CODE,
			EmailSubject: jsii.String("Your Signoff code"),
			EmailBody: jsii.String(`Your Signoff code is {####}. If you did not ask for it, you can ignore this mail. ` +
				`<a href="` + html.EscapeString(s.appURL()) + `">Open Signoff</a>`),
		},
		DeletionProtection: jsii.Bool(s.config.IsProduction()),
		RemovalPolicy:      s.removal(),
	})
	// The gateway's authorizer is given the original form of the issuer.
	s.pool.Node().DefaultChild().(awscognito.CfnUserPool).SetIssuerConfiguration(
		&awscognito.CfnUserPool_IssuerConfigurationProperty{Type: jsii.String("ORIGINAL")})
}
