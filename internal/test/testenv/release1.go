package testenv

import (
	"bytes"
	"context"
	"fmt"
	"os"
	"os/exec"
)

const release1Commit = "6be6543b994f810e1f4c4b7cf6d6f34f620f4b65"

// UnpackRelease1 replaces a folder's content with release 1's source, from the history of the
// repository at root. ErrMissing.
func UnpackRelease1(ctx context.Context, root, dir string) error {
	archive, err := exec.CommandContext(ctx, "git", "-C", root, "archive", release1Commit).Output()
	if err != nil {
		return fmt.Errorf("%w: release 1 is built from commit %.7s, so install git, and use a full clone or run git fetch --unshallow: %w",
			ErrMissing, release1Commit, err)
	}
	if err := os.RemoveAll(dir); err != nil {
		return err
	}
	if err := os.MkdirAll(dir, 0o750); err != nil {
		return err
	}
	tar, err := findCommand("tar", "tar")
	if err != nil {
		return err
	}
	unpack := exec.CommandContext(ctx, tar, "-xf", "-", "-C", dir)
	unpack.Stdin = bytes.NewReader(archive)
	if output, err := unpack.CombinedOutput(); err != nil {
		return fmt.Errorf("unpacking release 1: %w\n%s", err, output)
	}
	return nil
}
