package domain

// ImportFormat is the kind of file that an import was found to be.
type ImportFormat string

// The formats. Each covers all of a tool's file types.
const (
	FromSpreadsheet ImportFormat = "spreadsheet"
	FromJira        ImportFormat = "jira"
	FromLinear      ImportFormat = "linear"
	FromAsana       ImportFormat = "asana"
	FromTrello      ImportFormat = "trello"
	FromSignoff     ImportFormat = "signoff"
)

// ImportField is what a file's column is read as.
type ImportField string

// The fields that someone can choose for a column.
const (
	FieldTitle       ImportField = "title"
	FieldDescription ImportField = "description"
	FieldStatus      ImportField = "status"
	FieldPriority    ImportField = "priority"
	FieldAssignee    ImportField = "assignee"
	FieldLabels      ImportField = "labels"
	FieldPoints      ImportField = "points"
	FieldStartDate   ImportField = "startDate"
	FieldDueDate     ImportField = "dueDate"
	FieldCollection  ImportField = "collection"
	FieldID          ImportField = "id"
	FieldParent      ImportField = "parent"
	FieldComment     ImportField = "comment"
	FieldCreatedAt   ImportField = "createdAt"
	FieldCompletedAt ImportField = "completedAt"
	FieldArchived    ImportField = "archived"
	FieldIgnore      ImportField = "ignore"

	// FieldAuto is a column that only its own tool has, such as Jira's status category. As an option
	// it leaves a column to be recognized by its name.
	FieldAuto ImportField = "auto"
)

// ImportFields lists them.
var ImportFields = []ImportField{
	FieldTitle, FieldDescription, FieldStatus, FieldPriority, FieldAssignee, FieldLabels, FieldPoints, FieldStartDate, FieldDueDate,
	FieldCollection, FieldID, FieldParent, FieldComment, FieldCreatedAt, FieldCompletedAt, FieldArchived, FieldIgnore, FieldAuto,
}

// RowStatus is what a file's status, list or section makes of its rows.
type RowStatus string

// The statuses of a row.
const (
	RowPending    RowStatus = "pending"
	RowInProgress RowStatus = "in_progress"
	RowDone       RowStatus = "done"
	RowCancelled  RowStatus = "cancelled"
	RowSkip       RowStatus = "skip"
)

// RowStatuses lists them.
var RowStatuses = []RowStatus{RowPending, RowInProgress, RowDone, RowCancelled, RowSkip}

// TaskStatus returns the status of the task that a row becomes.
func (s RowStatus) TaskStatus() TaskStatus {
	if s == RowCancelled {
		return Done
	}
	return TaskStatus(s)
}

// DateOrder says how to read a date such as 3/4/27.
type DateOrder string

// The orders.
const (
	DayFirst   DateOrder = "dmy"
	MonthFirst DateOrder = "mdy"
)

// ImportOptions settle what a file leaves open. Each key is a text of the file, in any case.
type ImportOptions struct {
	Columns   map[string]ImportField `json:"columns,omitempty"`
	Statuses  map[string]RowStatus   `json:"statuses,omitempty"`
	People    map[string]string      `json:"people,omitempty"` // an id, a username or an email; empty for nobody
	DateOrder DateOrder              `json:"dateOrder,omitempty"`
}

// ImportColumn is a column of a file, or all those of one name.
type ImportColumn struct {
	Name   string      `json:"name" example:"Summary"`
	Field  ImportField `json:"field" enum:"title,description,status,priority,assignee,labels,points,startDate,dueDate,collection,id,parent,comment,createdAt,completedAt,archived,ignore,auto" doc:"What it is read as. With auto, as only its own tool has it."`
	Sample string      `json:"sample" example:"Write the launch post" doc:"The start of its first value. Empty if it has none."`
}

// ImportNeed is something that a file leaves open, and that an option must settle.
type ImportNeed struct {
	Option  string `json:"option" enum:"columns,dateOrder"`
	Column  string `json:"column" example:"Due date" doc:"Empty if it concerns no one column."`
	Message string `json:"message" example:"The dates of the column “Due date”, such as 3/4/27, can be read both ways. Set dateOrder to dmy or mdy."`
}
