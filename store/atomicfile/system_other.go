//go:build !linux

package atomicfile

import (
	"errors"
	"io/fs"
	"os"
)

func createUnnamed(string, fs.FileMode) *os.File { return nil }
func giveName(*os.File, string) error            { return errors.ErrUnsupported }
func copyAccessList(*os.File, string)            {}
