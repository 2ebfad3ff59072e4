// Package pooling has mi estimate and the commands that follow it.
package pooling

import "github.com/mish-stats/mish/repl/internal/session"

// Commands returns this topic's entries of the command table.
func Commands() []session.Command {
	return []session.Command{
		{Name: "mi ESTimate", Syntax: session.FreeForm, Page: "mi-estimate", Run: estimatePooled},
	}
}
