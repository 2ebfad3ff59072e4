package change

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/commands/change/newvar"
	"github.com/mish-stats/mish/repl/internal/session"
	"github.com/mish-stats/mish/store"
)

var inputCommands = []session.Command{
	{Name: "INPut", Syntax: "[anything] [, Automatic Label]", Page: "input", TakesBlock: true, Run: onCopy(input)},
}

// inputColumn is one variable of input, and the cells that were typed for it.
type inputColumn struct {
	name, valueLabel string
	declared         store.Type // 0 unless one was typed
	texts            []string
	numbers          []float64
	codes            *codebook // if labels may stand for numbers
}

func input(c *session.Call) error {
	columns, err := inputColumns(c)
	if err != nil {
		return err
	}
	for _, line := range c.BlockLines() {
		if line.Text == "" {
			continue
		}
		if err := readRow(c, columns, line.Text); err != nil {
			return session.Advise(err, "This is in line %d: %s", line.Line, lang.Excerpt(line.Text))
		}
	}
	before, typed := c.Data.Len(), len(columns[0].texts)
	switch {
	case !c.Given:
		c.Data.Grow(before + typed)
	case typed > before && before > 0 && len(c.Data.Variables()) > 0:
		return rc.New(rc.Syntax, "%s typed for %s", format.Plural(typed, "row"), format.Plural(before, "observation")).
			Advise("New variables fill the observations that exist. First type clear, or set obs %d.", typed)
	case typed > before:
		c.Data.Grow(typed)
	}
	for _, column := range columns {
		if !c.Given {
			column.appendTo(c, before)
		} else if err := c.Data.Add(column.variable(c)); err != nil {
			return err
		}
		if column.codes != nil && c.Has("automatic") {
			c.Data.ValueLabels.Define(column.codes.label)
		}
		column.reportRounding(c)
	}
	return nil
}

var (
	labelledName = regexp.MustCompile(`([\pL\d_]+)\s*:\s*([\pL\d_]+)`)
	inputSyntax  = lang.MustParseSyntax("newvarlist")
)

func inputColumns(c *session.Call) ([]*inputColumn, error) {
	var columns []*inputColumn
	if c.Given {
		list, err := inputSyntax.Bind(labelledName.ReplaceAllString(c.Text, "$1"), c.Data)
		if err != nil {
			return nil, err
		}
		labels := map[string]string{}
		for _, pair := range labelledName.FindAllStringSubmatch(c.Text, -1) {
			if err := lang.CheckName(pair[2]); err != nil {
				return nil, err
			}
			labels[pair[1]] = pair[2]
		}
		for j, name := range list.Names {
			t, isType := store.ParseType(list.Types[j])
			if !isType && list.Types[j] != "" {
				t = store.StrL // wider than any str#
			}
			columns = append(columns, &inputColumn{name: name, valueLabel: labels[name], declared: t})
		}
	} else {
		for _, v := range c.Data.Variables() {
			columns = append(columns, &inputColumn{name: v.Name(), valueLabel: v.ValueLabel, declared: v.Type()})
		}
	}
	if len(columns) == 0 {
		return nil, rc.New(rc.Required, "varlist required").Advise("Name the variables, as in: input id age str10 name")
	}
	books := map[string]*codebook{}
	for _, column := range columns {
		if name := column.valueLabel; name != "" && (c.Has("automatic") || c.Has("label")) {
			books[name] = cmp.Or(books[name], openCodebook(c.Data, name))
			column.codes = books[name]
		}
	}
	return columns, nil
}

// cellsOf splits a row at blanks and commas outside quotes.
func cellsOf(row string) (cells []string) {
	for {
		if row = strings.TrimLeft(row, " \t,"); row == "" {
			return cells
		}
		cell, rest := lang.CutWord(row)
		if end := strings.IndexByte(cell, ','); end >= 0 && lang.Unquote(cell) == cell {
			cell, rest = row[:end], row[end:]
		}
		cells, row = append(cells, lang.Unquote(cell)), rest
	}
}

func readRow(c *session.Call, columns []*inputColumn, row string) error {
	cells := cellsOf(row)
	if len(cells) != len(columns) {
		return rc.New(rc.Syntax, "%s typed for %s", format.Plural(len(cells), "value"), format.Plural(len(columns), "variable")).
			Advise(`Put a string with blanks in quotes, and type . or "" for a missing value.`)
	}
	for j, column := range columns {
		text := cells[j]
		if !column.declared.IsString() {
			x, isNumber := readNumber(cmp.Or(text, "."))
			if !isNumber && column.codes != nil {
				x, isNumber = column.codes.find(text, c.Has("automatic"))
				text = ""
			}
			if !isNumber {
				return rc.New(rc.Syntax, "'%s' cannot be read as a number", lang.Excerpt(cells[j])).
					Advise("If %s is text, declare it as in: input str20 %s", column.name, column.name)
			}
			column.numbers = append(column.numbers, x)
		}
		column.texts = append(column.texts, text)
	}
	return nil
}

func (column *inputColumn) variable(c *session.Call) *store.Variable {
	untyped := c.Data.Len() - len(column.texts)
	if column.declared.IsString() {
		v := store.FromStrings(column.name, column.declared, slices.Concat(column.texts, make([]string, untyped)))
		if v.Type() != column.declared {
			c.Printf("(%s is stored as %s, since %s would cut it short)", column.name, v.Type(), column.declared)
		}
		return v
	}
	values := slices.Concat(column.numbers, slices.Repeat([]float64{missing.Dot}, untyped))
	v := newvar.Numbers(c.Session, column.name, column.declared, c.Settings.Type, values)
	v.ValueLabel = column.valueLabel
	return v
}

func (column *inputColumn) appendTo(c *session.Call, first int) {
	v := c.Data.Variable(column.name)
	if !v.IsString() {
		overwrite(c, v, append(v.Values(c.Data.Rows()[:first]), column.numbers...))
		return
	}
	for i, text := range column.texts {
		v.SetText(first+i, text)
	}
}

// reportRounding counts the numbers that were typed with more digits than their type keeps.
func (column *inputColumn) reportRounding(c *session.Call) {
	t, rounded := c.Data.Variable(column.name).Type(), 0
	for i, x := range column.numbers {
		if !t.Spoils(x) && !keepsDigits(column.texts[i], t.Stored(x)) {
			rounded++
		}
	}
	if rounded > 0 {
		c.Printf("(%s: %s rounded to the digits of a %s)", column.name, format.Plural(rounded, "value"), t)
	}
}
