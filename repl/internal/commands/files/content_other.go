//go:build !unix

package files

import "os"

func withContent(file *os.File, read func(content []byte) error) error { return withCopy(file, read) }
