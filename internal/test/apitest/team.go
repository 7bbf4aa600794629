package apitest

// Team is the organization acme with its project WEB, and a person in every
// role. It takes some 30 writes, so a test that needs few people adds just those.
type Team struct {
	Org     *Org
	Project *Project

	// In the organization and not in the project, but for Readonly, who is a contributor.
	Owner, Admin, Member, Readonly *Person
	// Members of the organization. Manager owns the project. Guest is assigned to Task.
	Manager, Lead, Contributor, Viewer, Guest *Person
	// Outsider is in no organization.
	Outsider *Person

	// Task is Lead's, in Collection, and assigned to Contributor and Guest.
	Phase, Collection, Task Thing
}

// Team makes a Team. Fields add to the project's body.
func (a *App) Team(fields ...Map) *Team {
	a.t.Helper()
	t := &Team{Owner: a.Person("owner"), Outsider: a.Person("outsider")}
	t.Org = t.Owner.Org("acme")
	t.Admin, t.Member = t.Org.Add("admin", "admin"), t.Org.Add("member", "member")
	t.Manager, t.Guest = t.Org.Add("manager", "member"), t.Org.Add("guest", "member")

	t.Project = t.Org.ProjectOf(t.Manager, "WEB", fields...)
	t.Readonly = t.Project.Join(t.Org.Add("readonly", "readonly"), "contributor")
	t.Lead = t.Project.Add("lead", "lead")
	t.Contributor = t.Project.Add("contributor", "contributor")
	t.Viewer = t.Project.Add("viewer", "viewer")

	t.Phase = t.Project.Phase()
	t.Collection = t.Project.Collection(t.Phase)
	t.Task = t.Project.TaskOf(t.Lead, Map{"collectionId": t.Collection.ID, "assignees": List{t.Contributor.ID, t.Guest.ID}})
	return t
}
