// Package model is a second, much simpler statement of Signoff's rules, for
// tests to hold the product against. It keeps everything in memory, walks the
// whole tree where the product keeps counts, and imports nothing of the product.
//
// World.Next makes up a request and says how it may be answered. The test sends
// it over HTTP, and tells the model of a success with Step.Succeed.
//
//	go test ./internal/test/model                    a short run, the same each time
//	SIGNOFF_SOAK=1 go test ./internal/test/model     a long one, with a new seed
//	go test ./internal/test/model -rapid.seed=N      the run that a failure names
package model
