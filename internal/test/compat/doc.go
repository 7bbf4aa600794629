// Package compat tests that data which an earlier Signoff stored is still
// served. It has no code but its tests.
//
// testdata/format-1 holds one small deployment, with every kind of item:
//
//	dynamodb.jsonl  the table, as DynamoDB's items
//	table.db.txt    the table of a data folder, byte for byte
//	local.db.txt    that folder's accounts, mail and queues
//	answers.jsonl   what the API answered about it
//	notes.json      its clock, and the tokens that its made-up people hold
//
// A failure here means that a change would break deployed data, so mend the
// change. Write the set again only to add a kind of item to it, and only while
// these tests pass otherwise:
//
//	SIGNOFF_TEST_TOOLS=1 go test ./internal/test/compat -run Write -write
//
// That writes the folder of the present store.Format, and leaves older ones alone.
package compat
