// Package layout holds the tests of the repository's own shape: which package
// may import which, and whether the docs' links lead anywhere.
package layout
