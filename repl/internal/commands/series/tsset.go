package series

import (
	"slices"
	"strings"

	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/session"
	"github.com/mish-stats/mish/store"
	"github.com/mish-stats/mish/store/mi"
	"github.com/mish-stats/mish/store/series"
)

const declareSyntax = "[varlist(numeric max=2 default=none)] [, Clocktime Daily Weekly Monthly Quarterly Halfyearly Yearly Generic " +
	"Format(string) DELta(string) clear NOQuery]"

func declareCommands(prefix string, run func(c *session.Call) error) []session.Command {
	return []session.Command{
		{Name: prefix + "tsset", Syntax: declareSyntax, Page: "series", Run: session.Undoable(run)},
		{Name: prefix + "xtset", Syntax: declareSyntax, Page: "series", Run: session.Undoable(run)},
	}
}

func isForPanels(c *session.Call) bool { return strings.HasSuffix(c.Name, "xtset") }

func declare(c *session.Call) error {
	if mi.IsSet(c.Data) {
		return rc.New(rc.OutOfContext, "no; data are mi set").Advise("Use mi %s to set or query these data; it has the same syntax.", c.Name)
	}
	settings, err := settle(c, c.Data)
	if err == nil && settings.Time != "" && (c.Given || !c.Has("noquery")) {
		if !c.Data.IsSorted(settings.Variables()) {
			if err := c.Data.CheckCopy(c.Data.Len()); err != nil {
				return err
			}
		}
		c.Data.Sort(settings.Variables())
	}
	return err
}

// declareMI judges the variables by the original data, which every imputation must share. It does not sort.
func declareMI(c *session.Call) error {
	set, err := mi.Open(c.Data)
	if err != nil {
		return err
	}
	varying := slices.Concat(set.Variables(mi.Imputed), set.Variables(mi.Passive))
	for _, name := range c.Names {
		if slices.Contains(varying, name) || mi.IsSystem(name) {
			return rc.New(rc.BadData, "variable %s may differ between imputations", name).Advise("The panel and time variables must be regular or unregistered.")
		}
	}
	_, err = settle(c, set.View(0))
	return err
}

// settle checks what the command asks for against some rows, and only then stores and reports it.
func settle(c *session.Call, rows *store.Dataset) (series.Settings, error) {
	settings, timeFormat, err := readSettings(c)
	if err != nil {
		return settings, err
	}
	if c.Has("clear") {
		settings.Write(c.Data)
		return settings, nil
	}
	var shape series.Shape
	if c.Given || !c.Has("noquery") {
		index, err := settings.Index(rows)
		if err != nil {
			return settings, err
		}
		shape = index.Shape()
	}
	if c.Given {
		settings.Write(c.Data)
	}
	if v := c.Data.Variable(settings.Time); v != nil && v.Format != timeFormat {
		v.Format, c.Data.Changed = timeFormat, true
	}
	c.R = description{settings, timeFormat, shape}.report(c)
	return settings, nil
}

// readSettings returns the settings that were typed, or else those of the data, and the time variable's format.
func readSettings(c *session.Call) (s series.Settings, timeFormat string, err error) {
	switch {
	case c.Has("clear") && (c.Given || c.Has("noquery")):
		return s, "", rc.New(rc.Syntax, "option clear may not be combined with variables or noquery").Advise("Type only: %s, clear", c.Name)
	case c.Has("clear"):
	case !c.Given:
		s, err = currentSettings(c)
	case len(c.Names) == 2 && c.Names[0] == c.Names[1]:
		return s, "", rc.New(rc.Syntax, "the panel and time variables must differ")
	case len(c.Names) == 2:
		s.Panel, s.Time = c.Names[0], c.Names[1]
	case isForPanels(c):
		s.Panel = c.Names[0]
	default:
		s.Time = c.Names[0]
	}
	if err != nil {
		return s, "", err
	}
	if s.Time != "" {
		timeFormat = c.Data.Variable(s.Time).Format
	}
	if c.Given && s.Time != "" {
		if timeFormat, err = readFormat(c, timeFormat); err == nil {
			s.Delta, err = readDelta(c, unitOf(timeFormat))
		}
		return s, timeFormat, err
	}
	for _, option := range append(formatOptions(), "delta") {
		if c.Has(option) {
			return s, "", rc.New(rc.Syntax, "option %s requires a time variable", option).Advise("Name it in the same command.")
		}
	}
	return s, timeFormat, nil
}

func currentSettings(c *session.Call) (series.Settings, error) {
	s := series.Read(c.Data)
	switch {
	case isForPanels(c) && s.Panel == "":
		return s, rc.New(rc.BadData, "panel variable not set").Advise("Type %s PANELVAR [TIMEVAR]", c.Name)
	case !isForPanels(c) && s.Time == "":
		return s, rc.New(rc.NotFound, "time variable not set").Advise("Type %s [PANELVAR] TIMEVAR", c.Name)
	}
	return s, s.Check(c.Data)
}
