package domain

import (
	"slices"
	"strings"
)

// digestForm is the first line of what is hashed. Stored approvals hold digests, and people recompute
// them as docs/evidence.md shows, so another form needs another name.
const digestForm = "signoff-report-1"

// Digest returns the SHA-256 of all that a reviewer reads. The texts go in as their own hashes, and a
// name has no line break, so no two reports give the same lines.
func (r *Report) Digest() string {
	files := make([]string, len(r.Attachments))
	for i, attachment := range r.Attachments {
		files[i] = attachment.SHA256 + "  " + attachment.Name
	}
	slices.Sort(files)
	lines := append([]string{digestForm, hexSum(r.Title), hexSum(r.Content)}, files...)
	return hexSum(strings.Join(lines, "\n") + "\n")
}
