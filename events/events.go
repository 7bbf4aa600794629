// Package events holds the event contract: a JSON Schema and a sample for each
// type of event, generated from internal/tools/eventspec. Its lambda folder holds
// sample payloads for the functions.
package events

import "embed"

//go:generate go run ../internal/tools/eventspec/cmd

// Files are schemas/TYPE.json and samples/TYPE.json.
//
//go:embed schemas samples
var Files embed.FS
