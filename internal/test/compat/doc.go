// Package compat tests that what an earlier Signoff stored is still served, and
// that its events keep their fields. It has no code but its tests.
//
// testdata/format-1 holds one small deployment, as release 1 stored it:
//
//	dynamodb.jsonl  the table, as DynamoDB's items
//	table.db.txt    the table of a data folder, byte for byte
//	local.db.txt    that folder's accounts, mail and queues
//	answers.jsonl   what the API answered about it
//	notes.json      its clock, and the tokens that its made-up people hold
//
// Each later kind of item has a smaller set in a folder beside those files. A
// failure here means that a change would break deployed data, so fix the change.
// No set is written twice. This writes the set of a test, if it is missing:
//
//	SIGNOFF_TEST_TOOLS=1 go test ./internal/test/compat -run TEST -write
package compat
