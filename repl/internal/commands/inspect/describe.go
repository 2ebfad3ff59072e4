package inspect

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/mish-stats/mish/engine/stored"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/repl/internal/report"
	"github.com/mish-stats/mish/repl/internal/session"
	"github.com/mish-stats/mish/store"
)

var describeCommand = session.Command{
	Name: "Describe", Syntax: "[varlist] [, SImple Short Fullnames Numbers VARList]", Page: "inspect", Run: describe,
}

// The columns at which the fields of a variable's line start.
const (
	typeColumn       = 16
	formatColumn     = 24
	valueLabelColumn = 35
	noteColumn       = 44
	labelColumn      = 46
)

func describe(c *session.Call) error {
	if err := cmp.Or(exclusive(c, "numbers", "fullnames"), exclusive(c, "simple", "short"), exclusive(c, "simple", "numbers")); err != nil {
		return err
	}
	switch {
	case c.Has("simple"):
		describeNames(c)
	case c.Has("short") || len(c.Names) == 0:
		describeDataset(c)
		describeOrder(c)
	case c.Given:
		c.Printf("")
		describeVariables(c)
	default:
		describeDataset(c)
		describeRule(c)
		describeVariables(c)
		if slices.ContainsFunc(c.Data.Variables(), func(v *store.Variable) bool { return hasNotes(v.Chars) }) {
			c.Printf("%s", at("", noteColumn, "* indicated variables have notes"))
		}
		describeRule(c)
		describeOrder(c)
	}
	c.R = describeResults(c)
	return nil
}

func describeResults(c *session.Call) stored.Results {
	width := 0
	for _, v := range c.Data.Variables() {
		width += v.Type().Width()
	}
	var r stored.Results
	r.SetInt("N", c.Data.Len())
	r.SetInt("k", len(c.Data.Variables()))
	r.SetInt("width", width)
	r.SetBool("changed", c.Data.Changed)
	r.SetText("datalabel", c.Data.Label)
	if c.Has("varlist") {
		r.SetText("varlist", c.Names...)
		r.SetText("sortlist", c.Data.SortedBy...)
	}
	return r
}

func hasNotes(chars store.Chars) bool {
	count, _ := strconv.Atoi(chars.Get("note0"))
	return count > 0
}

// at adds a field to some text at a column, on a new line if the text has already reached it.
func at(text string, column int, field string) string {
	if field == "" {
		return text
	}
	used := format.Columns(text[strings.LastIndexByte(text, '\n')+1:])
	if used >= column {
		text, used = text+"\n", 0
	}
	return text + strings.Repeat(" ", column-used) + report.Printable(field)
}

// withLabel adds a label at its column; the lines that it wraps onto are indented further.
func withLabel(text, label string, lineSize int) string {
	const hanging, narrowest = 2, 20
	room := max(lineSize-labelColumn, narrowest)
	if label = report.Printable(label); format.Columns(label) <= room {
		return at(text, labelColumn, label)
	}
	lines := report.Wrap(label, room)
	if len(lines) == 0 {
		return text
	}
	text = at(text, labelColumn, lines[0])
	for _, line := range report.Wrap(strings.Join(lines[1:], " "), room-hanging) {
		text = at(text+"\n", labelColumn+hanging, line)
	}
	return text
}

func describeRule(c *session.Call) { report.NewTable(c.Out(), c.Settings.LineSize).Edge() }

func describeDataset(c *session.Call) {
	data := c.Data
	if data.File == "" {
		c.Printf("\nContains data")
	} else {
		c.Printf("\nContains data from %s", report.Printable(data.File))
	}
	c.Printf("%s", withLabel(fmt.Sprintf(" Observations:%14s", format.Count(data.Len())), data.Label, c.Settings.LineSize))
	c.Printf("%s", at(fmt.Sprintf("    Variables:%14s", format.Count(len(data.Variables()))), labelColumn, data.Timestamp))
	if hasNotes(data.Chars) {
		c.Printf("%s", at("", labelColumn, "(_dta has notes)"))
	}
}

func describeOrder(c *session.Call) {
	c.Printf("%s", strings.TrimSpace("Sorted by: "+strings.Join(c.Data.SortedBy, "  ")))
	if c.Data.HasUnsavedChanges() {
		c.Printf("     Note: Dataset has changed since last saved.")
	}
}

func describeVariables(c *session.Call) {
	c.Printf("Variable      Storage   Display    Value")
	c.Printf("    name         type    format    label      Variable label")
	describeRule(c)
	positions := map[string]int{}
	for i, name := range c.Data.Names() {
		positions[name] = i + 1
	}
	for _, name := range c.Names {
		v, line := c.Data.Variable(name), ""
		if c.Has("numbers") {
			line = fmt.Sprintf("%4d. ", positions[name])
		}
		if !c.Has("fullnames") {
			name = format.Abbreviate(name, typeColumn-1-len(line))
		}
		line = at(line+report.Printable(name), typeColumn, v.Type().String())
		line = at(at(line, formatColumn, v.Format), valueLabelColumn, v.ValueLabel)
		if hasNotes(v.Chars) {
			line = at(line, noteColumn, "*")
		}
		c.Printf("%s", withLabel(line, v.Label, c.Settings.LineSize))
	}
}

// describeNames fills columns with the names, from top to bottom.
func describeNames(c *session.Call) {
	const gap = 2
	width := gap
	for _, name := range c.Names {
		width = max(width, format.Columns(name)+gap)
	}
	columns := max((c.Settings.LineSize+gap)/width, 1)
	lines := (len(c.Names) + columns - 1) / columns
	for first := range lines {
		var line strings.Builder
		for i := first; i < len(c.Names); i += lines {
			line.WriteString(format.Left(report.Printable(c.Names[i]), width))
		}
		c.Printf("%s", strings.TrimRight(line.String(), " "))
	}
}
