// Package macros has the commands that define macros, take them apart, check them and display them,
// and the extended macro functions.
package macros

import (
	"slices"

	"github.com/mish-stats/mish/repl/internal/session"
)

// Commands returns this topic's entries of the command table.
func Commands() []session.Command {
	return slices.Concat(macroCommands, tokenCommands, expandCommands, charCommands, confirmCommands, errorCommands, displayCommands)
}
