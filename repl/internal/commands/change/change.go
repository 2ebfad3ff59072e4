// Package change has the commands that make, convert and arrange variables and rows.
package change

import "github.com/mish-stats/mish/repl/internal/session"

// Commands returns this topic's entries of the command table.
func Commands() []session.Command {
	return nil
}
