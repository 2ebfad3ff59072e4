package postestimate

import (
	"cmp"
	"slices"
	"strings"

	"github.com/mish-stats/mish/engine/model"
	"github.com/mish-stats/mish/engine/stored"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/report"
	"github.com/mish-stats/mish/repl/internal/session"
)

const sampleSyntax = "[varlist(numeric fv default=none)] [if] [in] [aweight fweight iweight pweight] [, replace STRingvars(varlist)]"

var estimatesCommands = []session.Command{
	{Name: "ESTimates Replay", Syntax: "[anything] [, *]", Page: page, Run: replayEstimates},
	{Name: "ESTimates title", Syntax: session.FreeForm, Page: page, Run: titleEstimates},
	{Name: "ESTimates Query", Page: page, Run: queryEstimates},
	{Name: "ESTimates DEScribe", Syntax: "[anything] [using/] [, NUMber(integer 1)]", Page: page, Run: describeEstimates},
	{Name: "ESTimates esample", Syntax: session.FreeForm, Options: session.Declares(sampleSyntax), Page: page, Run: estimationSample},
}

func needEstimates(c *session.Call) error {
	_, err := named(c, ".")
	return err
}

func replayEstimates(c *session.Call) error {
	models, err := named(c, cmp.Or(c.Text, "."))
	if err != nil {
		return err
	}
	options := "," + c.OtherOptions
	for _, m := range models {
		heading, rule := "Model "+strings.Replace(m.Name, ".", "active", 1), strings.Repeat("-", c.Settings.LineSize)
		if title := m.Results.Text("estimates_title"); title != "" {
			heading += " (" + title + ")"
		}
		c.Printf("\n%s\n%s\n%s", rule, heading, rule)
		if err := c.HoldEstimates(func() error { c.E = m.Results; return replay(c, options) }); err != nil {
			return err
		}
	}
	return nil
}

// replay leaves the display to a built-in estimation command. Any other estimates get the plain table,
// since a program that is called without arguments need not replay, and a file may name any command.
func replay(c *session.Call, options string) error {
	if c.E.Text("mi") != "" {
		return c.Execute("mi estimate" + options)
	}
	if estimator, found := model.Find(c.E.Text("cmd")); found {
		return c.Execute(estimator.Command() + options)
	}
	if c.E.Matrix("b") == nil {
		return notValid().Advise("These estimates have no e(b) to show.")
	}
	return c.Execute("ereturn display" + options)
}

func titleEstimates(c *session.Call) error {
	if err := needEstimates(c); err != nil {
		return err
	}
	switch title, isNew := strings.CutPrefix(strings.TrimSpace(c.Tail), ":"); {
	case isNew:
		c.E = slices.Clone(c.E)
		c.E.SetText("estimates_title", lang.Unquote(title))
	case title != "":
		return rc.New(rc.Syntax, "invalid syntax").Advise("Type: estimates title: TEXT")
	default:
		c.Printf("%s", c.E.Text("estimates_title"))
	}
	return nil
}

func queryEstimates(c *session.Call) error {
	switch name, command := c.E.Text("_estimates_name"), cmp.Or(c.E.Text("cmd"), c.E.Text("cmd_mi"), "an unnamed command"); {
	case len(c.E) == 0:
		c.Printf("(no active results)")
	case name == "":
		c.Printf("(active results produced by %s; not yet stored)", command)
	default:
		c.Printf("(active results produced by %s; also stored as %s)", command, name)
	}
	return nil
}

func describeEstimates(c *session.Call) error {
	var e, r stored.Results
	switch {
	case c.Using != "" && c.Given || c.Using == "" && c.Has("number") || len(strings.Fields(c.Text)) > 1:
		return rc.New(rc.Syntax, "invalid syntax").Advise("Type estimates describe NAME, or: estimates describe using FILE, number(#)")
	case c.Using != "":
		sets, err := readSets(c.Using, c.Int("number"))
		if err != nil {
			return err
		}
		e = sets[c.Int("number")-1]
		r.SetInt("nestresults", len(sets))
	default:
		models, err := named(c, cmp.Or(c.Text, "."))
		if err != nil {
			return err
		}
		e = models[0].Results
	}
	r.SetText("title", e.Text("estimates_title"))
	r.SetText("cmdline", e.Text("cmdline"))
	if c.R = r; r.Text("title") != "" {
		c.Printf("\n  %s", report.Printable(r.Text("title")))
	}
	c.Printf("\n  Estimation results produced by\n\n     . %s", report.Printable(cmp.Or(e.Text("cmdline_mi"), e.Text("cmdline"), e.Text("cmd"))))
	return nil
}

func estimationSample(c *session.Call) error {
	if err := needEstimates(c); err != nil {
		return err
	}
	isSet := len(c.SampleRows(c.E)) > 0
	text, isNew := strings.CutPrefix(strings.TrimSpace(c.Tail), ":")
	switch {
	case !isNew && text != "":
		return rc.New(rc.Syntax, "invalid syntax").Advise("Type: estimates esample: VARLIST if EXP")
	case !isNew:
		who := "zero'd"
		if isSet {
			who = cmp.Or(c.E.Text("_estimates_sample"), "cmd")
		}
		c.Printf("  e(sample) %s", map[string]string{"zero'd": "not set (0 assumed)", "cmd": "set by estimation command", "user": "set by user"}[who])
		c.R = nil
		c.R.SetText("who", who)
		return nil
	}
	if err := c.Bind(lang.MustParseSyntax(sampleSyntax), text); err != nil {
		return err
	}
	if isSet && !c.Has("replace") {
		return rc.New(rc.BadEstimates, "no; e(sample) already set").Advise("To set it anew, add the option replace.")
	}
	sample, err := c.Sample()
	if err != nil {
		return err
	}
	c.MarkSample(sample.Complete(c.Data, slices.Concat(c.Names, c.Option("stringvars").Names)...).Rows)
	c.E.SetText("_estimates_sample", "user")
	return nil
}
