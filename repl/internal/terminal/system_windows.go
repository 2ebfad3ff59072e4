package terminal

import (
	"os"
	"time"

	"golang.org/x/sys/windows"
)

// enableEscapes fails on consoles older than Windows 10.
func enableEscapes(file *os.File) bool {
	var mode uint32
	console := windows.Handle(file.Fd())
	return windows.GetConsoleMode(console, &mode) == nil &&
		windows.SetConsoleMode(console, mode|windows.ENABLE_VIRTUAL_TERMINAL_PROCESSING) == nil
}

// hasInput cannot tell: a console also signals events that are not keys.
func hasInput(*os.File, time.Duration) bool { return false }
