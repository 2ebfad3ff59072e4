// Package inspect has commands.
package inspect

import "github.com/mish-stats/mish/repl/internal/session"

// Commands returns this topic's entries of the command table.
func Commands() []session.Command { return nil }
