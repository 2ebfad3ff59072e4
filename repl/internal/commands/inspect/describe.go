package inspect

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/mish-stats/mish/engine/stored"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/repl/internal/commands/files"
	"github.com/mish-stats/mish/repl/internal/report"
	"github.com/mish-stats/mish/repl/internal/session"
	"github.com/mish-stats/mish/store"
)

const describeOptions = " [using] [, SImple Short Fullnames Numbers VARList replace clear]"

// The main list is "anything" at first because with using it names variables of the file.
var (
	describeCommand = session.Command{Name: "Describe", Syntax: "[anything]" + describeOptions, Page: "inspect", Run: describe}
	describeSyntax  = lang.MustParseSyntax("[varlist]" + describeOptions)
)

// The columns at which the fields of a variable's line start.
const (
	typeColumn       = 16
	formatColumn     = 24
	valueLabelColumn = 35
	noteColumn       = 44
	labelColumn      = 46
)

func describe(c *session.Call) error {
	err := cmp.Or(
		c.Exclusive("numbers", "fullnames", "replace"), c.Exclusive("simple", "short", "replace"), c.Exclusive("simple", "numbers"),
		checkReplace(c),
	)
	if err != nil {
		return err
	}
	data := c.Data
	if c.Using != "" {
		if data, err = files.ReadUsing(c, c.Using); err != nil {
			return err
		}
		data.Changed = false
	}
	if c.Args, err = describeSyntax.Bind(c.Tail, data); err != nil {
		return err
	}
	if _, err := c.WithData(data, func() error { describeData(c); return nil }); err != nil || !c.Has("replace") {
		return err
	}
	description, err := descriptionData(data, c.Names)
	if err == nil {
		c.Data = description
	}
	return err
}

func describeData(c *session.Call) {
	switch {
	case c.Has("replace"):
	case c.Has("simple"):
		writeColumns(c, c.Names, 0, 2)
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
}

func describeResults(c *session.Call) stored.Results {
	var r stored.Results
	r.SetInt("N", c.Data.Len())
	r.SetInt("k", len(c.Data.Variables()))
	r.SetInt("width", rowWidth(c.Data))
	r.SetBool("changed", c.Data.Changed)
	r.SetText("datalabel", c.Data.Label)
	if c.Has("varlist") {
		r.SetText("varlist", c.Names...)
		r.SetText("sortlist", c.Data.SortedBy...)
	}
	return r
}

func rowWidth(data *store.Dataset) (bytes int) {
	for _, v := range data.Variables() {
		bytes += v.Type().Width()
	}
	return bytes
}

// descriptionData has a row for each of the named variables.
func descriptionData(data *store.Dataset, names []string) (*store.Dataset, error) {
	positions := positionsOf(data)
	texts := func(name, label string, of func(v *store.Variable) string) *store.Variable {
		cells := make([]string, len(names))
		for row := range cells {
			cells[row] = of(data.Variable(names[row]))
		}
		column := store.FromStrings(name, store.Str(1), cells)
		column.Label = label
		return column
	}
	description, position := store.New(len(names)), store.NewVariable("position", store.Int, len(names))
	position.Label = "Variable number"
	for row, name := range names {
		position.Set(row, float64(positions[name]))
	}
	isNumeric := func(row int) bool { return !data.IsString(names[row]) }
	return description, addVariables(description, []*store.Variable{
		position,
		texts("name", "Variable name", (*store.Variable).Name),
		texts("type", "Storage type", func(v *store.Variable) string { return v.Type().String() }),
		newIndicator("isnumeric", "Whether numeric or string", len(names), description.Rows(), isNumeric),
		texts("format", "Display format", func(v *store.Variable) string { return v.Format }),
		texts("vallab", "Value label name", func(v *store.Variable) string { return v.ValueLabel }),
		texts("varlab", "Variable label", func(v *store.Variable) string { return v.Label }),
	})
}

func positionsOf(data *store.Dataset) map[string]int {
	positions := map[string]int{}
	for i, name := range data.Names() {
		positions[name] = i + 1
	}
	return positions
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
	c.Printf("%s", strings.TrimSpace("Sorted by: "+report.Printable(strings.Join(c.Data.SortedBy, "  "))))
	if c.Data.HasUnsavedChanges() {
		c.Printf("     Note: Dataset has changed since last saved.")
	}
}

func describeVariables(c *session.Call) {
	c.Printf("Variable      Storage   Display    Value")
	c.Printf("    name         type    format    label      Variable label")
	describeRule(c)
	positions := positionsOf(c.Data)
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

// writeColumns fills columns with names, from top to bottom.
func writeColumns(c *session.Call, names []string, indent, gap int) {
	width := widest(names) + gap
	columns := max((c.Settings.LineSize-indent+gap)/width, 1)
	lines := (len(names) + columns - 1) / columns
	for first := range lines {
		line := strings.Repeat(" ", indent)
		for i := first; i < len(names); i += lines {
			line += format.Left(report.Printable(names[i]), width)
		}
		c.Printf("%s", strings.TrimRight(line, " "))
	}
}
