// Command cmd rewrites the schemas and samples in the current folder, and the
// constants in package domain. It is run by go generate in events/.
package main

import (
	"errors"
	"log"
	"os"
	"path/filepath"

	"github.com/signoff-pm/signoff/internal/tools/eventspec"
)

func main() {
	if err := write(); err != nil {
		log.Fatal(err)
	}
}

func write() error {
	if os.Getenv("GOPACKAGE") != "events" {
		return errors.New("run this through go generate ./events")
	}
	files, err := eventspec.Files()
	if err != nil {
		return err
	}
	for _, folder := range []string{"schemas", "samples"} {
		if err := errors.Join(os.RemoveAll(folder), os.Mkdir(folder, 0o755)); err != nil {
			return err
		}
	}
	for path, content := range files {
		if err := os.WriteFile(path, content, 0o644); err != nil {
			return err
		}
	}
	constants, err := eventspec.Constants()
	if err != nil {
		return err
	}
	return os.WriteFile(filepath.Join("..", eventspec.ConstantsFile), constants, 0o644)
}
