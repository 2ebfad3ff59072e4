// Package change has the commands that make, convert and arrange variables and rows.
package change

import (
	"slices"

	"github.com/mish-stats/mish/repl/internal/commands/change/egen"
	"github.com/mish-stats/mish/repl/internal/session"
)

// Commands returns this topic's entries of the command table.
func Commands() []session.Command {
	return slices.Concat(
		egen.Commands(), renameCommands, drawCommands,
	)
}
