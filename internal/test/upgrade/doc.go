// Package upgrade tests the move from release 1's own code to today's, and back.
// It has no code but its tests.
//
// Release 1 is built from the repository's history, into .build/release-1. It
// fills a data folder, and a table on DynamoDB Local. Today's code takes over
// while clients write, and is killed in the backfill. SIGNOFF_SOAK=1 makes that
// more data and more kills.
//
//	SIGNOFF_TEST_TOOLS=1 go test -v ./internal/test/upgrade
package upgrade
