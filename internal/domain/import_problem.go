package domain

// Severity says how much a problem matters.
type Severity string

// The severities.
const (
	SeverityError   Severity = "error"   // the row did not come in, and should have
	SeverityWarning Severity = "warning" // something was left out, changed or guessed
	SeverityInfo    Severity = "info"    // the same, but as expected: a row that is skipped, or the nearest priority
)

// Severities lists them, the gravest first.
var Severities = []Severity{SeverityError, SeverityWarning, SeverityInfo}

// ImportProblem is something in a file that was changed or left out.
type ImportProblem struct {
	Row      int      `json:"row" example:"12" doc:"As a spreadsheet numbers it; in JSON, the task's place from 1. Zero for the whole file."`
	Column   string   `json:"column" example:"Due date" doc:"Empty for the whole row."`
	Severity Severity `json:"severity" enum:"error,warning,info" doc:"With error the row failed. With warning something was changed, left out or guessed. With info that was as expected, as when an archived row is skipped."`
	Message  string   `json:"message" example:"“next week” is no date, and was left out."`
}

// ProblemCounts counts an import's problems by severity.
type ProblemCounts struct {
	Error   int64 `json:"error" example:"1"`
	Warning int64 `json:"warning" example:"4"`
	Info    int64 `json:"info" example:"9"`
}

// Add counts one problem.
func (c *ProblemCounts) Add(severity Severity) {
	switch severity {
	case SeverityError:
		c.Error++
	case SeverityWarning:
		c.Warning++
	default:
		c.Info++
	}
}
