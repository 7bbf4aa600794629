// Package rest is what every endpoint shares. A request passes through one
// pipeline, whose stages pipeline.go lists in order. A handler cannot skip any
// of them, and is run again if its commit loses a race.
package rest
