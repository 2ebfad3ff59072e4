// Package data has the commands that change the dataset in memory.
package data

import (
	"slices"

	"github.com/mish-stats/mish/repl/internal/session"
)

// Commands returns this topic's entries of the command table.
func Commands() []session.Command { return slices.Concat(generateCommands, rowCommands) }
