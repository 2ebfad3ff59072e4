// Package system has the commands for logs, folders, files and timers.
package system

import "github.com/mish-stats/mish/repl/internal/session"

// Commands returns this topic's entries of the command table.
func Commands() []session.Command {
	return nil
}
