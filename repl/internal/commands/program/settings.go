package program

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/session"
	"github.com/mish-stats/mish/store"
)

var settingCommands = []session.Command{
	{Name: "VERSion", Syntax: session.FreeForm, Options: session.Binds(versionSyntax), Governs: session.AfterColon, Page: "language", TakesBlock: true, By: session.ByAtOnce, Run: version},
	{Name: "SEt SEed", Syntax: "anything(id=seed)", Page: "language", Run: func(c *session.Call) error { return c.Random().Restart(c.Text) }},
	{Name: "SEt rngstate", Syntax: "anything(id=state)", Page: "language", Run: setState},
	{Name: "SEt TYpe", Syntax: "name [, PERManently]", Page: "language", Run: setType},
	{Name: "SEt MOre", Syntax: "name [, PERManently]", Page: "language", Run: setMore},
	{Name: "SEt TRace", Syntax: "name", Page: "programs", Run: func(c *session.Call) error { return onOrOff(c, &c.Settings.Trace) }},
	{Name: "SEt TRACEDepth", Syntax: "anything(id=depth)", Page: "programs", Run: setTraceDepth},
	{Name: "SEt Level", Syntax: "anything(id=level)", Page: "language", Run: setLevel},
	{Name: "SEt LInesize", Syntax: "anything(id=width)", Page: "language", Run: setLineSize},
	{Name: "SEt PROCessors", Syntax: "anything(id=number)", Page: "language", Run: setProcessors},
}

// firstTwisterVersion is the first release of Stata whose generator is the one that mish has.
const firstTwisterVersion = 14

var versionSyntax = lang.MustParseSyntax("anything [, user]")

func version(c *session.Call) error {
	if c.Tail == "" {
		c.Printf("version %.1f", c.Settings.Version)
		return nil
	}
	head, command, isPrefix := lang.Cut(c.Tail, ':')
	if err := c.Bind(versionSyntax, head); err != nil {
		return err
	}
	number, ok := lang.ParseNumber(c.Text)
	if !ok || number < 1 || number > 99 {
		return rc.New(rc.Syntax, "invalid syntax").Advise("Type a release of Stata, as in: version %d", session.StataVersion)
	}
	// As in Stata, the generator does not follow the version of a program.
	if number < firstTwisterVersion && (!c.InProgram() || c.Has("user")) {
		fmt.Fprintf(c.Alerts(), "note: under version %s Stata seeds another generator, which mish lacks;\n"+
			"      random draws will differ from Stata's.\n", format.Macro(number))
	}
	before := c.Settings.Version
	c.Settings.Version = number
	if !isPrefix && !c.HasBlock() {
		return nil
	}
	defer func() { c.Settings.Version = before }()
	return c.RunRest(command)
}

func setState(c *session.Call) error { return c.Random().SetState(lang.Unquote(c.Text)) }

func badSetting(c *session.Call, allowed string) error {
	return rc.New(rc.Syntax, "%s %s not allowed", c.Name, lang.Excerpt(c.Text)).Advise("Type %s and then %s.", c.Name, allowed)
}

func setType(c *session.Call) error {
	t, _ := store.ParseType(c.Text)
	if t != store.Float && t != store.Double {
		return badSetting(c, "float or double")
	}
	c.Settings.Type = t
	c.NotePermanently()
	return nil
}

// onOrOff reads the argument of a setting that is a switch.
func onOrOff(c *session.Call, setting *bool) error {
	if c.Text != "on" && !strings.HasPrefix("off", c.Text) || c.Text == "o" {
		return badSetting(c, "on or off")
	}
	*setting = c.Text == "on"
	return nil
}

func setMore(c *session.Call) error { return onOrOff(c, &c.Settings.More) }

func numberWithin(c *session.Call, low, high float64) (float64, error) {
	x, ok := lang.ParseNumber(c.Text)
	if !ok || x < low || x > high {
		return 0, badSetting(c, fmt.Sprintf("a number from %g to %g", low, high))
	}
	return x, nil
}

func setLevel(c *session.Call) error {
	level, err := numberWithin(c, 10, 99.99)
	if err == nil {
		c.Settings.Level = level
	}
	return err
}

func setTraceDepth(c *session.Call) error {
	depth, err := numberWithin(c, 0, 32000)
	if err == nil {
		c.Settings.TraceDepth = int(depth)
	}
	return err
}

func setLineSize(c *session.Call) error {
	width, err := numberWithin(c, 40, 255)
	if err == nil {
		c.Settings.LineSize = int(width)
	}
	return err
}

func setProcessors(c *session.Call) error {
	const most = 1024 // which bounds the workers that a command starts
	n, err := strconv.Atoi(c.Text)
	if err != nil || n < 1 || n > most {
		return badSetting(c, fmt.Sprintf("a whole number from 1 to %d", most))
	}
	if c.Settings.Processors = n; n > session.MaxProcessors() {
		c.Printf("note: c(processors_max) is %d on this computer; more than that gain no speed.", session.MaxProcessors())
	}
	return nil
}
