// Command cmd writes the OpenAPI document to the file that it is given.
package main

import (
	"errors"
	"fmt"
	"os"

	"github.com/signoff-pm/signoff/internal/api"
	"github.com/signoff-pm/signoff/internal/tools/openapi"
)

func main() {
	if err := write(os.Args[1:]); err != nil {
		fmt.Fprintln(os.Stderr, "openapi:", err)
		os.Exit(1)
	}
}

func write(args []string) error {
	if len(args) != 1 {
		return errors.New("give one file to write")
	}
	document, err := openapi.Generate(api.Groups())
	if err != nil {
		return err
	}
	return os.WriteFile(args[0], document, 0o644)
}
