// Command cmd builds the functions for AWS into the folder that its argument
// names. Run it from the repository's root.
package main

import (
	"context"
	"fmt"
	"os"

	"github.com/signoff-pm/signoff/internal/tools/bundle"
)

func main() {
	if len(os.Args) != 2 {
		fmt.Fprintln(os.Stderr, "usage: go run ./internal/tools/bundle/cmd FOLDER")
		os.Exit(2)
	}
	if err := bundle.ForLambda(context.Background(), ".", os.Args[1]); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}
