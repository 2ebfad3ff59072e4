//go:build unix

package files

import (
	"errors"
	"os"
	"runtime/debug"
	"syscall"

	"github.com/mish-stats/mish/repl/internal/session"
	"github.com/mish-stats/mish/store/parallel"
)

// withContent maps a large file into memory, which saves copying it.
func withContent(file *os.File, read func(content []byte) error) (err error) {
	const large = 1 << 20
	info, err := file.Stat()
	if err != nil || info.Size() < large || info.Size() != int64(int(info.Size())) {
		return withCopy(file, read)
	}
	content, err := syscall.Mmap(int(file.Fd()), 0, int(info.Size()), syscall.PROT_READ, syscall.MAP_PRIVATE)
	if err != nil {
		return withCopy(file, read)
	}
	defer func() { _ = syscall.Munmap(content) }()

	// Touching a page that another program has cut off the file is a fault, with an address.
	defer debug.SetPanicOnFault(debug.SetPanicOnFault(true))
	defer func() {
		if cause := recover(); cause != nil {
			if fault := parallel.NewFault(cause); !fault.HasAddress {
				panic(fault)
			}
			err = session.FileError(file.Name(), errors.New("it was cut short while it was being read"))
		}
	}()
	return read(content)
}
