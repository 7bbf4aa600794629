package access

import "github.com/signoff-pm/signoff/internal/domain"

var (
	anyone   = Who{"anyone, with no token", func(*Facts) bool { return true }}
	signedIn = Who{"anyone who is signed in", anyone.Includes}
	people   = Who{"people, not API keys", func(f *Facts) bool { return !f.User.Service() }}

	passwordHolders = Who{"people who sign in with a password", func(f *Facts) bool { return f.HasPassword }}
	platformAdmins  = Who{"platform admins", func(f *Facts) bool { return f.PlatformAdmin }}
)

// Actions that concern no organization.
var (
	Public      = &Action{Effect: Open, Who: anyone}
	ReadProfile = &Action{Effect: SignsIn, Who: signedIn}
	Personal    = &Action{Effect: Reads, Who: signedIn}
	EditProfile = &Action{Effect: Reads, Who: people}
	CreateOrg   = &Action{Name: "createOrg", Who: people}
	ListAllOrgs = &Action{Effect: Reads, Who: platformAdmins}

	// An admin cannot change their own role, so that a deployment is never left without one.
	SetPlatformRole = &Action{Who: platformAdmins, When: when(Guard{
		domain.ErrForbidden.Saying("Ask another platform admin to change your own role."),
		func(f *Facts) bool { return f.Other != nil && f.Other.User.ID == f.User.ID },
	})}

	// useOwnPassword is EditProfile for the requests that must give the current password.
	useOwnPassword = &Action{Effect: Reads, Who: passwordHolders}

	OnProfile = Actions{
		EditProfile.as("update"), CreateOrg, useOwnPassword.as("changePassword"), useOwnPassword.as("changeEmail"), EditProfile.as("delete"),
	}
)
