package domain

import "time"

// ImportStatus is where an import stands.
type ImportStatus string

// The statuses of an import. New options take a ready one back to checking.
const (
	ImportIsChecking  ImportStatus = "checking"
	ImportIsReady     ImportStatus = "ready"
	ImportIsRunning   ImportStatus = "running"
	ImportIsDone      ImportStatus = "done"
	ImportHasFailed   ImportStatus = "failed"
	ImportIsCancelled ImportStatus = "cancelled"
)

// Import brings the tasks of one file into a project. Checking the file gives a plan, which running carries out.
type Import struct {
	Scope
	Record
	ID        string       `json:"id"`
	Status    ImportStatus `json:"status"`
	Importer  Person       `json:"importer"` // who made it, and then who started it
	Upload    StoredFile   `json:"upload"`
	FileName  string       `json:"fileName"`
	Error     string       `json:"error,omitempty"`
	StartedAt *time.Time   `json:"startedAt,omitempty"`
	EndedAt   *time.Time   `json:"endedAt,omitempty"`

	Attempts int         `json:"attempts,omitempty"` // at the present check
	Check    ImportCheck `json:"check,omitzero"`
	// CleanedUp is set once an import has ended, its importer has been told and its files are discarded.
	CleanedUp bool `json:"cleanedUp,omitempty"`

	// Progress changes without the rest, so that cancelling never loses a race against a worker.
	Progress ImportProgress `json:"-"`
}

// StoredFile names a file of the project's.
type StoredFile struct {
	ID   string `json:"id"`
	Size int64  `json:"size"`
}

// ImportCheck is the result of checking a file. Its findings and problems are stored under the plan's id.
type ImportCheck struct {
	Plan     StoredFile    `json:"plan"`
	Format   ImportFormat  `json:"format"`
	Counts   ImportCounts  `json:"counts"`
	Problems ProblemCounts `json:"problems"`
	Needs    []ImportNeed  `json:"needs,omitempty"`
}

// ImportProgress is what running has done so far.
type ImportProgress struct {
	Commits  int64
	Offset   int64 // in the plan
	Created  int64
	Skipped  int64
	Problems ProblemCounts
	// The task numbers from First up to End are reserved, and those before Next are used.
	First, Next, End int64
	Lowest           int64 // the first number of all
	LastTask         int64 // the number of the plan's latest task, or zero if that was skipped
}

// ImportCounts say what has become of a file's rows.
type ImportCounts struct {
	Rows    int `json:"rows" example:"120" doc:"Without the header and empty ones. Once the import has ended, the other three add up to it."`
	Created int `json:"created" example:"112"`
	Skipped int `json:"skipped" example:"7" doc:"Archived, imported before, or not reached when the import was stopped."`
	Failed  int `json:"failed" example:"1"`
}

// Left returns how many rows are still to come in.
func (c ImportCounts) Left() int { return c.Rows - c.Created - c.Skipped - c.Failed }

// Counts returns the row counts of the check and of the run together.
func (i *Import) Counts() ImportCounts {
	counts := i.Check.Counts
	counts.Created += int(i.Progress.Created)
	if counts.Skipped += int(i.Progress.Skipped); i.Ended() {
		counts.Skipped += counts.Left()
	}
	return counts
}

// Problems returns the problem counts of the check and of the run together.
func (i *Import) Problems() ProblemCounts {
	check, run := i.Check.Problems, i.Progress.Problems
	return ProblemCounts{Error: check.Error + run.Error, Warning: check.Warning + run.Warning, Info: check.Info + run.Info}
}

// Ended reports whether the import brings in nothing more.
func (i *Import) Ended() bool { return i.EndedAt != nil }

// End gives the import its last status. The cause is empty if it finished, or if someone cancelled it.
func (i *Import) End(status ImportStatus, cause string, now time.Time) {
	i.Status, i.Error, i.EndedAt, i.Check.Needs = status, cause, &now, nil
	i.Touch(now)
}

// FilesExpireAt returns when the upload and the plan are erased at the latest.
func (i *Import) FilesExpireAt() time.Time { return i.CreatedAt.Add(2 * ImportStartWindow) }

// Expire ends an import whose time is up. That needs no job, since every read applies it.
func (i *Import) Expire(now time.Time) {
	switch startBy := i.CreatedAt.Add(ImportStartWindow); {
	case i.Ended():
	case i.Status != ImportIsRunning && !now.Before(startBy):
		i.End(ImportIsCancelled, "It was not started within 24 hours. Import the file again.", startBy)
	case !now.Before(i.FilesExpireAt()):
		i.End(ImportHasFailed, "It did not finish in time. Import the file again to bring in the rest.", i.FilesExpireAt())
	}
}

// ImportRef is an import as an event carries it.
type ImportRef struct {
	Status   ImportStatus  `json:"status" enum:"done,failed,cancelled"`
	Counts   ImportCounts  `json:"counts"`
	Problems ProblemCounts `json:"problemCounts,omitzero" doc:"Absent if there are none."`
}
