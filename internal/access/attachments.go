package access

import "github.com/signoff-pm/signoff/internal/domain"

var (
	uploaderAndRunners = Who{"the attachment's uploader, and whoever runs the task", func(f *Facts) bool {
		return runners.Includes(f) || (taskReaders.Includes(f) && f.Attachment.Uploader.ID == f.User.ID)
	}}

	attachmentsFull = Guard{
		domain.LimitReached("A task", domain.MaxTaskAttachments, "attachments"),
		func(f *Facts) bool { return f.Task.Attachments >= domain.MaxTaskAttachments },
	}
	standingApproval = Guard{
		domain.ErrApproved.Saying("A report on this task has been approved, so its attachments stay. Have the approval revoked first."),
		func(f *Facts) bool { return f.Task.HasStandingApproval() },
	}
)

// Actions on uploads, and on the attachments of a task. Those of a report go by the report's actions.
var (
	CreateUpload = &Action{Who: membersAndGuests, When: when(archived)}
	// UseOwnUpload has no guard, so that an upload can be given up whatever has become of the project.
	UseOwnUpload = &Action{Who: membersAndGuests}

	Attach           = &Action{Name: "attach", Who: CommentOnTask.Who, When: when(archived, taskDone, locked, attachmentsFull)}
	DeleteAttachment = &Action{Name: "delete", Who: uploaderAndRunners, When: when(archived, taskDone, locked, standingApproval)}

	OnAttachment = Actions{DeleteAttachment}
)
