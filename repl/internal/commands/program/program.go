// Package program has the commands of the language itself: control flow, programs and
// their results, and settings.
package program

import (
	"slices"

	"github.com/mish-stats/mish/repl/internal/session"
)

// Commands returns this topic's entries of the command table.
func Commands() []session.Command {
	return slices.Concat(controlCommands, resultCommands, settingCommands,
		defineCommands, scriptCommands, syntaxCommands, markCommands, temporaryCommands, byCommands, factorCommands,
		abbreviationCommands, collinearityCommands, holdCommands, optionCommands, findCommands)
}
