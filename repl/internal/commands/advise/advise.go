// Package advise has the commands that say what to do next: mi suggest and mi howmany.
package advise

import (
	"github.com/mish-stats/mish/repl/internal/report"
	"github.com/mish-stats/mish/repl/internal/session"
)

// Commands returns this topic's entries of the command table.
func Commands() []session.Command {
	return []session.Command{
		{Name: "mi suggest", Syntax: "[varlist(default=none)]", Page: "mi-suggest", Run: session.Abandonable(suggestModel)},
		{Name: "mi howmany", Syntax: "[, cv(real 0.05) Level(cilevel)]", Page: "mi-suggest", Run: howMany},
	}
}

// printCommand writes a command so that it can be pasted: each part starts a line, and lines are joined by ///.
func printCommand(c *session.Call, parts ...string) {
	var lines []string
	for _, part := range parts {
		lines = append(lines, report.Wrap(part, report.Width-12)...)
	}
	for i, line := range lines {
		if i > 0 {
			line = "    " + line
		}
		if i < len(lines)-1 {
			line += " ///"
		}
		c.Paint(session.Strong, "    "+line+"\n")
	}
}
