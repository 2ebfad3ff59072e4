// Package combine has the commands that join datasets or change their shape.
package combine

import "github.com/mish-stats/mish/repl/internal/session"

// Commands returns this topic's entries of the command table.
func Commands() []session.Command {
	return nil
}
