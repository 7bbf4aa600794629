package transfers

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/signoff-pm/signoff/internal/cli/client"
	"github.com/signoff-pm/signoff/internal/cli/terminal"
	"github.com/signoff-pm/signoff/internal/domain"
)

// Stdout stands for standard output where a file is named.
const Stdout = "-"

// readInput refuses here what the server would refuse only after the upload.
func readInput(name string) (client.File, error) {
	file, err := os.Open(name)
	if err != nil {
		return client.File{}, fileError("read", name, err)
	}
	defer func() { _ = file.Close() }() // nothing was written
	content, err := io.ReadAll(io.LimitReader(file, domain.MaxImportBytes+1))
	switch {
	case err != nil:
		err = fileError("read", name, err)
	case len(content) == 0:
		err = fmt.Errorf("%s is empty", name)
	case len(content) > domain.MaxImportBytes:
		err = fmt.Errorf("%s is larger than %d MB, the most that an import takes. Split it, and import each part", name, domain.MaxImportBytes>>20)
	}
	return client.File{Name: domain.Shorten(terminal.Line(filepath.Base(name)), domain.MaxLine-1), Content: content}, err
}

func sameFile(a, b string) bool {
	first, errA := os.Stat(a)
	second, errB := os.Stat(b)
	return errA == nil && errB == nil && os.SameFile(first, second)
}

// fileError names the file that the user named, where the system's error may name a temporary one.
func fileError(verb, name string, err error) error {
	if err == nil {
		return nil
	}
	if cause, ok := errors.AsType[*fs.PathError](err); ok {
		err = cause.Err
	}
	return fmt.Errorf("cannot %s %s: %w", verb, name, err)
}
