// Package web serves the web app. Its source is in this folder, and its build is embedded.
package web

import (
	"embed"
	"io/fs"
)

//go:embed all:dist
var dist embed.FS

// Build returns the app's files, or nil if Go compiled this package before Vite had built them.
func Build() fs.FS {
	files, err := fs.Sub(dist, "dist/app")
	if err != nil || !isFile(files, indexFile) {
		return nil
	}
	return files
}

func isFile(files fs.FS, name string) bool {
	info, err := fs.Stat(files, name)
	return err == nil && !info.IsDir()
}
