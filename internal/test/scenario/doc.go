// Package scenario holds the tests that use the product as a frontend would:
// through HTTP, on the real store and workers. They run on every engine that
// package apitest offers.
package scenario
