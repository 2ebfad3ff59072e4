//go:build unix

package terminal

import (
	"os"
	"time"

	"golang.org/x/sys/unix"
)

func enableEscapes(*os.File) bool { return true }

// hasInput waits a while for input. It uses select, since poll does not know terminals on macOS.
func hasInput(file *os.File, wait time.Duration) bool {
	for {
		var set unix.FdSet
		set.Set(int(file.Fd()))
		timeout := unix.NsecToTimeval(wait.Nanoseconds())
		if ready, err := unix.Select(int(file.Fd())+1, &set, nil, nil, &timeout); err != unix.EINTR {
			return err == nil && ready > 0
		}
	}
}
