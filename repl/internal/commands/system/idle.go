package system

import (
	"strings"

	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/session"
)

// windowCommands concern Stata's windows, of which mish has none.
var windowCommands = []session.Command{
	{Name: "cls", Aliases: []string{"more", "beep"}, Page: "system", Run: doNothing},
	{Name: "WINdow MANage", Syntax: session.FreeForm, Page: "system", Run: doNothing},
	{Name: "BRowse", Aliases: []string{"EDit"}, Syntax: "[varlist] [if] [in] [, noLabel]", Page: "system", Run: browse},
	{Name: "pause", Syntax: session.FreeForm, Page: "system", Run: pause},
	{Name: "SEt rng", Syntax: "name", Page: "system", Run: setGenerator},
}

const (
	// machineSettings concern Stata's memory, windows and updates, or a random order of ties that mish does not have.
	machineSettings = "MEMory MATsize maxvar max_memory min_memory max_preservemem segmentsize niceness ADOSize virtual maxdb " +
		"Pagesize scrollbufsize reventries varlabelpos linegap Rmsg autotabgraphs printcolor copycolor scheme " +
		"update_query update_interval update_prompt checksum timeout1 timeout2 sortseed excelxlsxlargefile"
	// layoutSettings would change how results look, so the user is told that they do not.
	layoutSettings = "cformat pformat sformat showbaselevels showemptycells showomitted fvlabel fvwrap lstretch dp"
)

func idleSettings() []session.Command {
	var commands []session.Command
	for name := range strings.FieldsSeq(machineSettings) {
		commands = append(commands, session.Command{Name: "SEt " + name, Syntax: `anything(id="value") [, PERManently]`, Page: "system", Run: doNothing})
	}
	for name := range strings.FieldsSeq(layoutSettings) {
		commands = append(commands, session.Command{Name: "SEt " + name, Syntax: session.FreeForm, Page: "system", Run: noteLayout})
	}
	return commands
}

func doNothing(*session.Call) error { return nil }

func noteLayout(c *session.Call) error {
	c.Printf("note: %s has no effect in mish; it concerns only how results look.", c.Name)
	return nil
}

func browse(c *session.Call) error {
	c.Printf("note: mish has no Data Editor; list shows the data.")
	return nil
}

func pause(c *session.Call) error {
	if c.Tail == "on" {
		c.Printf("note: mish never pauses.")
	}
	return nil
}

func setGenerator(c *session.Call) error {
	if c.Text != "default" && c.Text != "mt64" {
		return rc.New(rc.Syntax, "set rng %s not allowed", lang.Excerpt(c.Text)).Advise("mish has only Stata's default generator, mt64.")
	}
	return nil
}
