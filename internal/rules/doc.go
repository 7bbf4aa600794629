// Package rules holds the business rules that span several items, for handlers
// and workers alike. Each function reads through a store.Session and stages its
// change there. The caller has checked who may do it, and commits.
package rules
