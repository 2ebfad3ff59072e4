// Package scripts embeds the files that ship inside the mish binary.
package scripts

import (
	"embed"
	"io/fs"
)

//go:embed data/*.dta ado/*.ado demos/[0-9]*.do
var embedded embed.FS

// Datasets returns the folder of teaching datasets, which data/generate.do makes.
func Datasets() fs.FS {
	folder, _ := fs.Sub(embedded, "data") // fails only on an invalid path
	return folder
}

// AdoFiles returns the folder of ado-files that every adopath ends with.
func AdoFiles() fs.FS {
	folder, _ := fs.Sub(embedded, "ado") // as above
	return folder
}

// Lessons returns the folder of the lessons that demo plays, each named NUMBER-NAME.do.
func Lessons() fs.FS {
	folder, _ := fs.Sub(embedded, "demos") // as above
	return folder
}
