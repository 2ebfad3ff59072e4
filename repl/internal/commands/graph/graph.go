// Package graph has the commands that draw pictures, keep them by name, and export them.
package graph

import (
	"io"
	"strings"

	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/plot"
	"github.com/mish-stats/mish/repl/internal/session"
)

// Commands returns this topic's entries of the command table.
func Commands() []session.Command {
	common, styled := declares(figureOptions), "addplot "+styleOptions+" "+figureOptions
	return []session.Command{
		twoway("TWoway", "", "GRaph TWoway"),
		twoway("scatter", "scatter", "sc"),
		twoway("line", "line"),
		twoway("tsline", "tsline"),
		{Name: "HISTogram", Syntax: histogramSyntax, Page: "graphs", Options: declares("by " + styled), Lacks: lacksOption, Run: histogram},
		{Name: "kdensity", Syntax: kdensitySyntax, Page: "graphs", Options: declares(styled), Lacks: lacksOption, Run: kdensity},
		{Name: "GRaph combine", Syntax: `anything(id="list of graphs") [, Rows(integer 0) Cols(integer 0) XCOMmon YCOMmon *]`, Page: "graphs", Options: common, Lacks: lacksOption, Run: combine},
		{Name: "GRaph export", Syntax: `anything(id="file name") [, replace as(name) name(name) Width(real 0) Height(real 0) *]`, Page: "graphs", File: "*", Options: session.Declares("[, *]"), Lacks: lacksFormat, Run: export},
		{Name: "GRaph DIsplay", Aliases: []string{"GRaph use"}, Syntax: "[anything] [, *]", Page: "graphs", Options: common, Lacks: lacksOption, Run: display},
		{Name: "GRaph save", Syntax: `anything(id="file name") [, replace asis]`, Page: "graphs", Run: save},
		{Name: "GRaph copy", Syntax: "namelist(max=2) [, replace]", Page: "graphs", Run: rename},
		{Name: "GRaph rename", Syntax: "namelist(max=2) [, replace]", Page: "graphs", Run: rename},
		{Name: "GRaph drop", Syntax: `anything(id="list of graphs")`, Page: "graphs", Run: drop},
		{Name: "GRaph dir", Syntax: "[anything] [, Memory]", Page: "graphs", Run: list},
		{Name: "GRaph close", Aliases: []string{"GRaph set"}, Syntax: session.FreeForm, Page: "graphs", Run: func(*session.Call) error { return nil }},
		{Name: "SEt Graphics", Syntax: "name [, PERManently]", Page: "graphs", Run: setGraphics},
		{Name: "mi plot patterns", Syntax: "[varlist] [if] [in] [, top(integer 20) *]", Page: "mi-plot", Options: common, Lacks: lacksOption, Run: plotPatterns},
		{Name: "mi plot trace", Syntax: "[varlist(default=none)] [, *]", Page: "mi-plot", Options: common, Lacks: lacksOption, Run: plotTrace},
		{Name: "mi plot compare", Syntax: "[varlist(numeric default=none)] [if] [, Discrete CONTinuous *]", Page: "mi-plot", Options: common, Lacks: lacksOption, Run: plotCompare},
	}
}

// declares returns the options of a graph, given those with an argument. Any that concern only looks are accepted too.
func declares(names string) session.OptionSource {
	return func(*session.Session, string) []*lang.Syntax {
		return []*lang.Syntax{lang.MustParseSyntax("[, " + strings.ReplaceAll(names+" name SAVing ", " ", "(string) ") + "NODRAW *]")}
	}
}

// show draws a figure in text, unless that would be seen nowhere.
func show(c *session.Call, f *plot.Figure) error {
	if c.Graphs.AreHidden || c.Out() == io.Discard {
		return nil
	}
	width, height := c.Settings.LineSize, 20
	if columns, rows := c.ScreenSize(); columns > 0 {
		width, height = columns-1, min(max(rows-6, 10), 24)
	}
	lines, err := plot.Text(c.Context(), f, min(width, 120), height)
	if err != nil {
		return err
	}
	c.Printf("")
	for _, line := range lines {
		for _, run := range line {
			c.Paint(inkOf(run.Ink), run.Text)
		}
		c.Printf("")
	}
	return nil
}

func inkOf(ink plot.Ink) session.Ink {
	switch ink {
	case plot.Plain:
		return session.Plain
	case plot.Strong:
		return session.Strong
	case plot.Faint:
		return session.Faint
	}
	return session.SeriesInk(int(ink))
}

// columnsFor answers the options rows() and cols(), either of which may be 0.
func columnsFor(count, rows, columns int) int {
	if rows > 0 && columns <= 0 {
		return (count-1)/rows + 1
	}
	return max(columns, 0)
}

func setGraphics(c *session.Call) error {
	if c.Text != "on" && c.Text != "off" {
		return rc.New(rc.Syntax, "set graphics %s not allowed", c.Text).Advise("Type set graphics and then on or off.")
	}
	c.Graphs.AreHidden = c.Text == "off"
	c.NotePermanently()
	return nil
}
