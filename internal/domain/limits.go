package domain

import "time"

// Lengths, in characters.
const (
	MaxLine     = 255
	MaxText     = 20_000
	MaxComment  = 10_000
	MinPassword = 10
	MaxPassword = 256
	MaxExcerpt  = 500
)

// MaxUploadBytes is the size of the largest file.
const MaxUploadBytes = 100 << 20

// MaxUserID is the longest sub that OpenID Connect allows, in bytes.
const MaxUserID = 255

// How many of a thing there may be. The last four keep one stored item well
// under DynamoDB's 400 KB.
const (
	MaxAssignees    = 25
	MaxReviewers    = 5
	MaxLabels       = 20
	MaxWaitingOn    = 25
	MaxSubtasks     = 100
	MaxMentions     = 20
	MaxGroupMembers = 200
	MaxPhases       = 200
	MaxCollections  = 200
	MaxWebhooks     = 20
	MaxColumns      = 20

	MaxTaskAttachments   = 50
	MaxReportAttachments = 20

	MaxAssignmentRows = 200  // people ever assigned to one task
	MaxGuestTasks     = 1000 // tasks of one guest in one project
	MaxAdmins         = 1000 // owners and admins of one organization
	MaxRetiredColumns = 40
)

// How long things last.
const (
	InviteLife    = 7 * 24 * time.Hour
	SignUpLife    = 24 * time.Hour
	RestoreWindow = 30 * 24 * time.Hour
	DeleteWindow  = 12 * time.Hour
	NoticeLife    = 90 * 24 * time.Hour
	DeliveryLife  = 30 * 24 * time.Hour
	ReplayLife    = 24 * time.Hour
	ChangesLife   = 7 * 24 * time.Hour // of a cursor in a project's changes
	TicketLife    = time.Minute
	SecretOverlap = 24 * time.Hour     // for which a webhook's old secret also signs
	MaxFailing    = 3 * 24 * time.Hour // after which a webhook is turned off
	EmailCodeLife = time.Hour
	ErasureDelay  = 10 * time.Minute // between the passes of an account's erasure
	RecentSignIn  = 5 * time.Minute  // which stands in for the password of a single sign-on account

	UploadLife      = 24 * time.Hour // unless it is used
	UploadURLLife   = 15 * time.Minute
	DownloadURLLife = 5 * time.Minute

	ImportStartWindow = 24 * time.Hour
	ImportLife        = 30 * 24 * time.Hour // of its record and problems
	ExportLife        = 24 * time.Hour
)

// The limits of a file to import.
const (
	MaxImportBytes    = 50 << 20
	MaxImportUnpacked = 200 << 20
	MaxImportRows     = 50_000
	MaxImportColumns  = 3_000
)
