// Package series has the commands that declare how variables are read: tsset, xtset and fvset.
package series

import (
	"slices"

	"github.com/mish-stats/mish/repl/internal/session"
)

// Commands returns this topic's entries of the command table.
func Commands() []session.Command { return slices.Concat(declareCommands("", declare), fvsetCommands) }

// MICommands returns the entries of mi tsset and mi xtset.
func MICommands() []session.Command { return declareCommands("mi ", declareMI) }
