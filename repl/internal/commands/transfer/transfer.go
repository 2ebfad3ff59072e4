// Package transfer has the commands that import and export delimited text and workbooks.
package transfer

import "github.com/mish-stats/mish/repl/internal/session"

// Commands returns this topic's entries of the command table.
func Commands() []session.Command {
	return nil
}
