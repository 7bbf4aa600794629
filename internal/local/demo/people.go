package demo

import "slices"

const (
	// Password is that of everyone in the demo.
	Password = "demo-password"
	// AdminEmail is the address of the demo's platform admin.
	AdminEmail = "pat@example.com"
)

// person is someone in the demo, with their roles in the organization and on the board.
type person struct {
	username, fullName   string
	orgRole, projectRole string
	note                 string
}

func (who person) email() string { return who.username + "@example.com" }

var (
	ann = person{"ann", "Ann Okafor", "owner", "", "organization owner, project owner"}
	bob = person{"bob", "Bob Lindqvist", "member", "contributor", "contributor"}

	// colleagues join after the story.
	colleagues = []person{
		{"carla", "Carla Mendes", "admin", "", "organization admin"},
		{"farah", "Farah Haddad", "member", "manager", "project manager"},
		{"diego", "Diego Ruiz", "member", "lead", "lead, with reports to review"},
		{"emi", "Emi Tanaka", "member", "contributor", "contributor, with a rejected report"},
		zoe,
		{"vera", "Vera Novak", "member", "viewer", "viewer, named to review a report"},
		{"gus", "Gus Petrov", "member", "", "guest: assigned to one task"},
		{"rory", "Rory Byrne", "readonly", "viewer", "read-only in the organization"},
	}

	pat   = person{username: "pat", fullName: "Pat Singh", note: "platform admin"}
	quinn = person{username: "quinn", fullName: "Quinn Adeyemi", note: "read-only on the whole platform"}

	everyone = slices.Concat([]person{ann, bob}, colleagues, []person{pat, quinn})
)
