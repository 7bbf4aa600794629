package domain

import "time"

// Rate is how often something may happen within any one window.
type Rate struct {
	Name   string // part of a stored key
	What   string
	Limit  int
	Window time.Duration
}

// The rates.
var (
	FailedLogins = Rate{"login", "failed logins an account in 15 minutes, unless its password is reset", 10, 15 * time.Minute}
	CodeGuesses  = Rate{"guess", "tries at a code in 15 minutes", 10, 15 * time.Minute}
	AccountMails = Rate{"mail", "sign-up, code or reset mails an address an hour", 5, time.Hour}
	InviteMails  = Rate{"invite", "invites an organization a day", 200, 24 * time.Hour}

	InvitesBySender      = Rate{"invite-sender", "invites a sender a day", 200, 24 * time.Hour}
	EmailChanges         = Rate{"email-change", "requests to change an account's email an hour", 5, time.Hour}
	FailedLoginsBySource = Rate{"login-source", "failed logins from one network address in 15 minutes", 100, 15 * time.Minute}
	Exports              = Rate{"export", "exports of a project an hour", 60, time.Hour}
	SignUpsBySource      = Rate{"sign-up-source", "sign-ups from one network address an hour", 30, time.Hour}
)
