// Package projects serves projects, their lifecycle, members and workflow.
package projects

import (
	"github.com/signoff-pm/signoff/internal/access"
	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/rest"
)

// Routes returns the group's routes.
func Routes() []rest.Route {
	const projects, project, members = rest.OrgPath + "/projects", rest.ProjectPath, rest.ProjectPath + "/members"
	return []rest.Route{
		rest.Create(projects, "createProject", "Create a project", access.CreateProject, create, prefetchKey).
			Failing(domain.ErrKeyTaken, domain.ErrNameTaken, domain.ErrOutsideParent),
		rest.List(projects, "listProjects", "List project summaries, by key", access.ReadInOrg, list),
		rest.Get(project, "getProject", "Read a project", access.ReadProject, get, prefetchProgress),
		rest.Patch(project, "updateProject", "Edit a project", access.UpdateProject, update, prefetchProgress).
			Failing(domain.ErrNameTaken, domain.ErrOutsideParent, domain.ErrChildrenOutside),
		rest.Delete(project, "deleteProject", "Delete a project", access.DeleteProject, remove, prefetchMemberships).
			Noting("It can be restored for 30 days, and is then erased.").Failing(domain.ErrNotEmpty),
		rest.Post(project+"/restore", "restoreProject", "Restore a deleted project", access.RestoreProject, restore, prefetchProgress),

		rest.Post(project+"/start", "startProject", "Start a planned project", access.StartProject, transition(domain.Start), prefetchProgress),
		rest.Post(project+"/pause", "pauseProject", "Pause a project", access.PauseProject, transition(domain.Pause), prefetchProgress),
		rest.Post(project+"/resume", "resumeProject", "Resume a paused project", access.ResumeProject, transition(domain.Resume), prefetchProgress),
		rest.Post(project+"/complete", "completeProject", "Complete a project", access.CompleteProject, transition(domain.Complete), prefetchProgress),
		rest.Post(project+"/close", "closeProject", "Close a project, finished or not", access.CloseProject, transition(domain.Close), prefetchProgress),
		rest.Post(project+"/reopen", "reopenProject", "Reopen a completed or closed project", access.ReopenProject, transition(domain.Reopen), prefetchProgress),
		rest.Post(project+"/archive", "archiveProject", "Make a project read-only", access.ArchiveProject, setArchived(true, domain.ProjectArchived), prefetchProgress),
		rest.Post(project+"/unarchive", "unarchiveProject", "Unarchive a project", access.Unarchive, setArchived(false, domain.ProjectUnarchived), prefetchProgress),
		rest.Post(project+"/transfer", "transferProject", "Give a project a new owner", access.TransferProject, transfer, prefetchOwner, prefetchProgress).
			Noting("The new owner becomes a manager, and the old one stays one."),

		rest.Create(members, "addProjectMember", "Give someone a role in a project", access.AddProjectMember, addMember, prefetchMember).
			Failing(domain.ErrAlreadyMember),
		rest.List(members, "listProjectMembers", "List a project's members, by username", access.ReadAsProjectMember, listMembers),
		rest.Get(members+"/{user}", "getProjectMember", "Read a member or guest", access.ReadAsProjectMember, getMember).UserMayBeGuest(),
		rest.Patch(members+"/{user}", "updateProjectMember", "Change someone's role in a project", access.UpdateProjectMember, updateMember).
			Failing(domain.ErrProjectOwner),
		rest.Delete(members+"/{user}", "removeProjectMember", "Remove a member or guest, or leave", access.RemoveProjectMember, removeMember).
			UserMayBeGuest(),

		rest.Get(project+"/workflow", "getWorkflow", "Read the board's columns", access.ReadProject, getWorkflow),
		rest.Put(project+"/workflow", "replaceWorkflow", "Replace the board's columns", access.UpdateWorkflow, replaceWorkflow).
			MatchingVersion(func(c *rest.Call) int { return c.Project.Workflow.Version }).Failing(domain.ErrNotEmpty),

		rest.List("/v1/me/projects", "listMyProjects", "List the projects that I am a member or guest of", access.Personal, listMine),
		rest.Get("/v1/me/projects/summary", "countMyProjects", "Count my projects by state", access.Personal, countMine, prefetchMine),
	}
}
