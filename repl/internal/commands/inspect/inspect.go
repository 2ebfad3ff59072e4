// Package inspect has the commands that look at the dataset in memory.
package inspect

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/report"
	"github.com/mish-stats/mish/repl/internal/session"
	"github.com/mish-stats/mish/store"
	"github.com/mish-stats/mish/store/series"
)

// Commands returns this topic's entries of the command table.
func Commands() []session.Command {
	return slices.Concat(misstableCommands(), tabulateCommands, correlateCommands, ttestCommands, findCommands, []session.Command{
		describeCommand, countCommand, listCommand, summarizeCommand, tabstatCommand, tabiCommand, codebookCommand, levelsofCommand,
	})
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

// displayFormat returns a variable's format, or that of its type if a file gave it an unusable one.
func displayFormat(v *store.Variable) format.Format {
	if f, err := format.Parse(v.Format); err == nil && f.IsString() == v.IsString() {
		return f
	}
	return format.MustParse(v.Type().DefaultFormat())
}

func isDate(v *store.Variable) bool {
	kind := strings.TrimLeft(v.Format, "%-")
	return !v.IsString() && (strings.HasPrefix(kind, "t") || strings.HasPrefix(kind, "d"))
}

var formatWidth = regexp.MustCompile(`^%-?\d+`)

// statisticFormat returns a numeric variable's format at another width; for a date, the general one.
func statisticFormat(v *store.Variable, width int) format.Format {
	lead := "%" + strconv.Itoa(width)
	if f, err := format.Parse(formatWidth.ReplaceAllString(v.Format, lead)); err == nil && !isDate(v) && !f.IsString() {
		return f
	}
	return format.MustParse(lead + ".0g")
}

// titleOf returns a variable's label, or else its name, printable.
func titleOf(v *store.Variable) string {
	return report.Printable(cmp.Or(strings.TrimSpace(v.Label), v.Name()))
}

func errNoObservations(names []string) error {
	return rc.New(rc.NoObservations, "no observations").
		Advise("No selected observation has the values needed. Type: misstable summarize %s", strings.Join(lang.Underlying(names), " "))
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
