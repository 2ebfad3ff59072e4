// Package inspect has the commands that look at the dataset in memory.
package inspect

import (
	"slices"
	"strings"

	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/report"
	"github.com/mish-stats/mish/repl/internal/session"
	"github.com/mish-stats/mish/store"
	"github.com/mish-stats/mish/store/series"
)

// Commands returns this topic's entries of the command table.
func Commands() []session.Command {
	return append(misstableCommands(), describeCommand, countCommand, listCommand, summarizeCommand, tabulateCommand)
}

// stubWidth is that of the first panel of a table of variables: a name and a blank.
const stubWidth = 13

func stub(name string) string { return format.Abbreviate(name, stubWidth-1) + " " }

// withSeries runs a function on data that have the command's variables with time-series operators.
func withSeries(c *session.Call, run func() error) error {
	data, err := series.Attach(c.Data, c.Names)
	if err == nil {
		_, err = c.WithData(data, run)
	}
	return err
}

// exclusive returns an error if more than one of the options was typed.
func exclusive(c *session.Call, options ...string) error {
	typed := slices.DeleteFunc(options, func(option string) bool { return !c.Has(option) })
	if len(typed) < 2 {
		return nil
	}
	return rc.New(rc.Syntax, "options %s and %s may not be combined", typed[0], typed[1]).Advise("Leave one of them out.")
}

// atLeast returns an error if an integer option was typed with less than its least value.
func atLeast(c *session.Call, option string, least int) error {
	if !c.Has(option) || c.Int(option) >= least {
		return nil
	}
	return rc.New(rc.Syntax, "option %s() incorrectly specified", option).Advise("It takes a whole number of at least %d.", least)
}

// displayFormat returns a variable's format, or that of its type if a file gave it an unusable one.
func displayFormat(v *store.Variable) format.Format {
	if f, err := format.Parse(v.Format); err == nil && f.IsString() == v.IsString() {
		return f
	}
	return format.MustParse(v.Type().DefaultFormat())
}

// cellText returns a function that gives a variable's value in a row, printable and unpadded.
func cellText(data *store.Dataset, v *store.Variable, labelled bool) func(row int) string {
	if v.IsString() {
		return func(row int) string { return report.Printable(v.Text(row)) }
	}
	f := displayFormat(v)
	label, _ := data.ValueLabels.Get(v.ValueLabel)
	return func(row int) string {
		if text := label.Texts[v.At(row)]; labelled && text != "" {
			return report.Printable(text)
		}
		return report.Printable(strings.TrimSpace(f.Number(v.At(row))))
	}
}

// addVariables adds all of the variables or, if there is no room, none.
func addVariables(data *store.Dataset, variables []*store.Variable) error {
	if len(data.Variables())+len(variables) > store.MaxVariables {
		return rc.New(rc.VariableLimit, "no room to add more variables").
			Advise("A dataset holds at most %d, and generate() would add %d. Drop some first.", store.MaxVariables, len(variables))
	}
	for _, v := range variables {
		if err := data.Add(v); err != nil {
			return err
		}
	}
	return nil
}

// newIndicator returns a byte variable that is 1 in those of rows that pass a test, 0 in the others,
// and missing outside rows.
func newIndicator(name, label string, length int, rows []int, test func(row int) bool) *store.Variable {
	const maxLabel = 80
	v := store.NewVariable(name, store.Byte, length)
	v.Label = format.Truncate(label, maxLabel)
	for _, row := range rows {
		if test(row) {
			v.Set(row, 1)
		} else {
			v.Set(row, 0)
		}
	}
	return v
}
